package dev.rowgraph.internal.store;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/** A domain that can be read again. It stands for the newest one that everything which follows it has accepted. */
@Spi
public final class LiveDomain implements Domain {
    /** Entities from this many domains, the current one among them, can still be used. */
    private static final int KEPT = 8;

    /** Holds something that is derived from the domain. */
    public interface Follower {
        /** Derives it from this domain, or fails. Nothing changes until the result is run, which cannot fail. */
        Runnable prepare(DomainModel next);
    }

    private final Supplier<DomainModel> source;
    private final List<Follower> followers = new ArrayList<>();
    private volatile DomainModel current;
    private volatile @Nullable String failure;

    /** @param source gives the same instance for as long as the schema stays as it is */
    public LiveDomain(Supplier<DomainModel> source) {
        this.source = source;
        current = source.get();
    }

    public DomainModel current() {
        return current;
    }

    /** Why the last refresh has left the old domain in place; null if it succeeded. */
    public @Nullable String failure() {
        return failure;
    }

    /** @param known the domain that the follower has now */
    public synchronized void follow(DomainModel known, Follower follower) {
        if (known != current) {
            follower.prepare(current).run();
        }
        followers.add(follower);
    }

    /** @return whether the schema has changed */
    public synchronized boolean refresh() {
        try {
            DomainModel next = source.get();
            boolean changed = next != current;
            if (changed) {
                followers.stream()
                        .map(follower -> follower.prepare(next))
                        .toList()
                        .forEach(Runnable::run);
                current = next;
            }
            failure = null;
            return changed;
        } catch (RuntimeException refused) {
            failure = refused instanceof DataAccessResourceFailureException
                    ? "The schema cannot be read"
                    : String.valueOf(refused.getMessage());
            throw refused;
        }
    }

    /** The newest first, and no more than are kept. */
    public static <T> List<T> newestFirst(T newest, List<T> older) {
        return Stream.concat(Stream.of(newest), older.stream()).limit(KEPT).toList();
    }

    @Override
    public List<TypeInfo> types() {
        return current.types();
    }

    @Override
    public TypeInfo type(EntityType type) {
        return current.type(type);
    }

    @Override
    public Optional<TypeInfo> findType(String name) {
        return current.findType(name);
    }

    @Override
    public Entity.Builder entity(EntityType type) {
        return current.entity(type);
    }

    @Override
    public Key key(EntityType type, @Nullable Object... values) {
        return current.key(type, values);
    }

    @Override
    public ZoneId timeZone() {
        return current.timeZone();
    }
}
