package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A store, and what the properties open of it. A name that matches nothing is an error, since a typo could leak. */
public final class Exposure {
    private static final String ALL = "*";

    /** The values of the four properties. */
    public record Settings(List<String> expose, List<String> writable, List<String> hidden, List<String> readOnly) {}

    private final DefaultEntityStore store;
    private final Settings settings;
    private final DomainModel domain;
    private final boolean derivesValues;
    private final List<String> errors = new ArrayList<>();
    private final Set<TypeModel> exposed;
    private final Set<TypeModel> writable;
    private final Map<TypeModel, RulesBuilder> base = new HashMap<>();
    private final SharedValues shared = new SharedValues();

    public Exposure(DefaultEntityStore store, Settings settings) {
        this.store = store;
        this.settings = settings;
        domain = store.domain();
        derivesValues = domain.models().stream()
                .flatMap(type -> type.fields().stream())
                .anyMatch(field -> field.origin() instanceof Origin.Derived);
        exposed = types("expose", settings.expose());
        writable = types("writable", settings.writable());
        for (TypeModel type : settings.writable().contains(ALL) ? Set.<TypeModel>of() : writable) {
            if (!exposed.contains(type) && !isJunction(type)) {
                errors.add("rowgraph.rest.writable names " + type + ", which rowgraph.rest.expose does not.");
            }
        }
        writable.removeIf(type -> type.readOnly() || (!exposed.contains(type) && !isJunction(type)));
        for (TypeModel type : domain.models()) {
            base.put(type, new RulesBuilder(type, exposed.contains(type), writable.contains(type)).withinGrants());
        }
        apply("hidden", settings.hidden(), RulesBuilder::hide);
        apply("read-only", settings.readOnly(), RulesBuilder::makeReadOnly);
        if (!errors.isEmpty()) {
            throw new ExposureException(errors);
        }
    }

    /** A junction's rows can be written through its relations without being exposed themselves. */
    private boolean isJunction(TypeModel type) {
        return type.owningLinks().stream()
                .flatMap(link -> link.targetModel().links().stream())
                .anyMatch(link -> link.viaJunction()
                        && link.entry().targetModel() == type
                        && exposed.contains(link.owner())
                        && exposed.contains(link.targetModel()));
    }

    private Set<TypeModel> types(String property, List<String> names) {
        Set<TypeModel> types = new LinkedHashSet<>();
        names.stream().filter(name -> !name.isBlank()).forEach(name -> types.addAll(types(property, name.strip())));
        return types;
    }

    private Collection<TypeModel> types(String property, String name) {
        TypeModel type = domain.findModel(name);
        if (type == null && !name.equals(ALL)) {
            errors.add("rowgraph.rest." + property + " names the type '" + name + "', which does not exist."
                    + Suggestions.hint(
                            name, domain.models().stream().map(TypeModel::name).toList()));
        }
        return type != null ? List.of(type) : name.equals(ALL) ? domain.models() : List.of();
    }

    private void apply(String property, List<String> entries, BiConsumer<RulesBuilder, Member> rule) {
        for (String entry : entries.stream()
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList()) {
            int dot = entry.indexOf('.');
            if (dot < 0) {
                errors.add("rowgraph.rest." + property + " takes entries such as staff.password or *.password, not '"
                        + entry + "'.");
                continue;
            }
            String name = entry.substring(dot + 1);
            Collection<TypeModel> types = types(property, entry.substring(0, dot));
            List<Member> members =
                    types.stream().<Member>flatMap(type -> members(type, name)).toList();
            if (members.isEmpty() && !types.isEmpty()) {
                List<String> known = types.stream()
                        .flatMap(type -> Stream.<Member>concat(type.fields().stream(), type.links().stream()))
                        .map(Member::name)
                        .toList();
                errors.add("rowgraph.rest." + property + " names '" + entry + "', which does not exist."
                        + Suggestions.hint(name, known));
            }
            for (Member member : members) {
                try {
                    rule.accept(requireNonNull(base.get(member.owner())), member);
                } catch (IllegalArgumentException impossible) {
                    errors.add("rowgraph.rest." + property + ": " + impossible.getMessage());
                }
            }
        }
    }

    private static Stream<? extends Member> members(TypeModel type, String name) {
        return name.equals(ALL)
                ? type.fields().stream().filter(field -> field.leaves().stream().noneMatch(type::inPrimaryKey))
                : Stream.ofNullable(type.findMember(name));
    }

    /** The same properties over another state of the schema. */
    Exposure over(DomainModel next) {
        return new Exposure(store.over(next), settings);
    }

    DefaultEntityStore store() {
        return store;
    }

    SharedValues shared() {
        return shared;
    }

    boolean derivesValues() {
        return derivesValues;
    }

    /** Whether the type is open to inserts although the database does not let its rows be read. */
    boolean isInsertOnly(TypeModel type) {
        return exposed.contains(type) && writable.contains(type) && type.isInsertOnly();
    }

    boolean isWritable(TypeModel type) {
        return writable.contains(type);
    }

    /** The rules that hold for everybody, ready to be narrowed. */
    RulesBuilder rules(TypeModel type) {
        return requireNonNull(base.get(type)).copy();
    }
}
