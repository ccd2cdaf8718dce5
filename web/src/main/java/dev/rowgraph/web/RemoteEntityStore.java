package dev.rowgraph.web;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.discovery.DomainBuilder;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.mapping.MappingHost;
import dev.rowgraph.internal.mapping.Mappings;
import dev.rowgraph.internal.mapping.Wrappers;
import dev.rowgraph.internal.store.StoreRules;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.web.internal.remote.RemoteReader;
import dev.rowgraph.web.internal.remote.RemoteWriter;
import dev.rowgraph.web.internal.remote.Server;
import dev.rowgraph.web.internal.remote.ServerDomain;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link EntityStore} over the HTTP API, for a client that has no access to the database.
 *
 * <pre>{@code
 * EntityStore store = RemoteEntityStore.builder("https://shop.example/entities")
 *         .basicAuth("ada", password)
 *         .build();
 * Paged<Entity> artists = store.page(Select.from(Artist.TYPE).limit(20).include(Artist.ALBUMS));
 * }</pre>
 *
 * <p>Its domain is what the server shows this caller when the store is built. A write is one request and one
 * transaction, and is never repeated: if its answer is lost, it fails with an {@link dev.rowgraph.UnknownOutcomeException}. A read
 * that is larger than the server's page takes several requests, and then does not come from one snapshot. What the
 * API cannot express is an {@code InvalidDataAccessApiUsageException} that names the feature.
 *
 * <p>It is thread-safe, and needs neither servlet classes nor Spring MVC.
 *
 * @since 1.0
 */
public sealed class RemoteEntityStore implements EntityStore {
    private final Domain domain;
    private final RemoteReader reader;
    private final RemoteWriter writer;

    private RemoteEntityStore(Server server, DomainBuilder definitions) {
        ServerDomain described = new ServerDomain(server, definitions);
        domain = described.domain();
        reader = new RemoteReader(server, described);
        writer = new RemoteWriter(server, described);
    }

    /** As {@link #builder(String)}, with every default. */
    public static RemoteEntityStore of(String url) {
        return builder(url).build();
    }

    /**
     * Starts a store.
     *
     * @param url that of the API's description, such as {@code http://localhost:8080/entities}
     */
    public static Builder builder(String url) {
        return new Builder(url);
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public List<Entity> select(Select select) {
        return page(select).items();
    }

    @Override
    public Paged<Entity> page(Select select) {
        return reader.page(select);
    }

    @Override
    public Entity selectSingle(Select select) {
        return StoreRules.single(this, select);
    }

    @Override
    public Optional<Entity> find(Key key) {
        return select(Select.byKey(key)).stream().findFirst();
    }

    @Override
    public List<Entity> findAll(Collection<? extends Key> keys) {
        return StoreRules.inKeyOrder(keys, reader::byKeys);
    }

    @Override
    public long count(Select select) {
        return reader.count(select);
    }

    @Override
    public boolean exists(Select select) {
        return reader.exists(select);
    }

    @Override
    public List<Entity> insertAll(Collection<? extends Entity> entities) {
        return writer.write(Mode.INSERT, entities);
    }

    @Override
    public List<Entity> updateAll(Collection<? extends Entity> entities) {
        return writer.write(Mode.UPDATE, entities);
    }

    @Override
    public long update(Update update) {
        return writer.update(update);
    }

    @Override
    public List<Entity> saveAll(Collection<? extends Entity> entities) {
        return writer.write(Mode.SAVE, entities);
    }

    @Override
    public List<Entity> upsertAll(Collection<? extends Entity> entities, Column<?>... uniqueKey) {
        return writer.write(Mode.UPSERT, entities, uniqueKey);
    }

    @Override
    public void delete(Entity entity, Relation<?>... cascade) {
        writer.delete(List.of(entity), cascade);
    }

    @Override
    public void deleteAll(Collection<? extends Key> keys, Relation<?>... cascade) {
        writer.delete(
                keys.stream()
                        .distinct()
                        .map(key ->
                                ((RowKey) domain.key(key.type(), key.values().toArray())).toRow())
                        .toList(),
                cascade);
    }

    @Override
    public long delete(EntityType type, Condition condition, Relation<?>... cascade) {
        return writer.delete(type, condition, cascade);
    }

    /** A subclass, so that the mappings are no part of the public class. */
    private static final class WithMappings extends RemoteEntityStore implements MappingHost {
        private final Mappings mappings;

        WithMappings(Server server, DomainBuilder definitions, List<ClassMapping<?>> mapped) {
            super(server, definitions);
            mappings = new Mappings(super.domain(), mapped);
        }

        @Override
        public Domain domain() {
            Wrappers.reached(this);
            return super.domain();
        }

        @Override
        public Mappings mappings() {
            return mappings;
        }
    }

    /** Configures a store. */
    public static final class Builder {
        private final URI url;
        private final DomainBuilder definitions = new DomainBuilder();
        private final List<ClassMapping<?>> mappings = new ArrayList<>();
        private Consumer<HttpRequest.Builder> customizer = request -> {};
        private Duration connectTimeout = Duration.ofSeconds(10);
        private Duration timeout = Duration.ofSeconds(60);
        private @Nullable HttpClient client;

        private Builder(String url) {
            this.url = parse(url);
        }

        /** The message never quotes the URL, which may hold a password. */
        private static URI parse(String url) {
            try {
                URI parsed = new URI(url.strip());
                if (String.valueOf(parsed.getScheme()).matches("(?i)https?")
                        && parsed.getHost() != null
                        && parsed.getRawUserInfo() == null
                        && parsed.getRawQuery() == null
                        && parsed.getRawFragment() == null) {
                    return parsed;
                }
                throw new URISyntaxException(
                        "", "It needs http or https and a host, and may have no user, query or fragment");
            } catch (URISyntaxException malformed) {
                throw new IllegalArgumentException(
                        "The URL must be like http://localhost:8080/entities. " + malformed.getReason() + ".");
            }
        }

        /** Signs every request in by HTTP Basic, in UTF-8. */
        public Builder basicAuth(String user, String password) {
            if (user.contains(":")) {
                throw new IllegalArgumentException("HTTP Basic allows no colon in a user's name");
            }
            String credentials =
                    Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
            return onRequest(request -> request.setHeader("Authorization", "Basic " + credentials));
        }

        /** Signs every request in with the token that is current when it is sent. */
        public Builder bearerToken(Supplier<String> token) {
            requireNonNull(token, "token");
            return onRequest(request -> request.setHeader("Authorization", "Bearer " + token.get()));
        }

        /** Adds something to do to every request, on the caller's thread, such as setting a header. */
        public Builder onRequest(Consumer<HttpRequest.Builder> change) {
            customizer = customizer.andThen(change);
            return this;
        }

        /** How long to wait for a connection; 10 seconds by default. It does not apply to your own client. */
        public Builder connectTimeout(Duration time) {
            connectTimeout = positive(time);
            return this;
        }

        /** How long to wait for the whole answer to a request; 60 seconds by default. A select may have its own. */
        public Builder timeout(Duration time) {
            timeout = positive(time);
            return this;
        }

        private static Duration positive(Duration time) {
            if (time.isNegative() || time.isZero()) {
                throw new IllegalArgumentException("A timeout must be positive, but is " + time);
            }
            return time;
        }

        /** Your own client, for a proxy, cookies or certificates. The default one follows no redirect. */
        public Builder httpClient(HttpClient own) {
            client = requireNonNull(own, "client");
            return this;
        }

        /**
         * Lays definitions over the server's types. They may be the server's own: what concerns SQL is passed over,
         * and Java classes, labels, defaults, validators, and derived and transient attributes apply here.
         */
        public Builder definitions(Collection<? extends EntityDefinition> more) {
            definitions.definitions(more);
            return this;
        }

        /** Adds the mapping of a mutable class. Records need none. */
        public Builder mapping(ClassMapping<?> mapping) {
            mappings.add(requireNonNull(mapping, "mapping"));
            return this;
        }

        /** What happens when a definition names something that the server does not show; by default it fails. */
        public Builder validation(Domain.Validation mode) {
            definitions.validation(mode);
            return this;
        }

        /**
         * Reads the server's description.
         *
         * @throws org.springframework.dao.DataAccessException if the server cannot be reached, or refuses the caller
         * @throws dev.rowgraph.domain.DefinitionException if a definition does not fit
         */
        public RemoteEntityStore build() {
            HttpClient http = client != null
                    ? client
                    : HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .connectTimeout(connectTimeout)
                            .build();
            return new WithMappings(new Server(url, http, timeout, customizer), definitions, mappings);
        }
    }
}
