package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entities;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes of an answer the graph that a local store gives: it loads what the server's page size has cut off, follows
 * relations, and makes one instance of the copies of a row.
 */
final class GraphCompleter {
    private final Pages pages;

    GraphCompleter(Pages pages) {
        this.pages = pages;
    }

    void complete(Wanted wanted, List<Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        wanted.includes().forEach((link, nested) -> complete(link, nested, rows, new HashMap<>()));
        if (!wanted.plan().follows().isEmpty()) {
            follow(wanted, rows);
        }
    }

    /** Returns the related rows that were not known before. */
    private List<Row> complete(Link link, Wanted wanted, List<Row> parents, Map<Key, Row> known) {
        if (link.toMany()) {
            loadTheRest(link, wanted, parents);
        } else if (wanted.plan().filter() != Filter.all()) {
            dropMismatches(link, wanted, parents);
        }
        List<Row> fresh = new ArrayList<>();
        UnaryOperator<Row> shared = row -> {
            Row earlier = wanted.plan().keyed() ? known.putIfAbsent(row.key(), row) : null;
            if (earlier == null) {
                fresh.add(row);
            }
            return earlier == null ? row : earlier;
        };
        ReadPlan plan = wanted.plan();
        for (Row parent : parents) {
            Members members = parent.members(link);
            Row single = parent.related(link);
            if (members != null) {
                parent.put(
                        link,
                        new Members(
                                members.rows().stream().map(shared).toList(),
                                new Members.Window(
                                        plan.offset(),
                                        plan.limit(),
                                        members.window().hasMore(),
                                        members.window().total())));
            } else if (single != null) {
                parent.put(link, shared.apply(single));
            }
        }
        complete(wanted, fresh);
        return fresh;
    }

    private void loadTheRest(Link link, Wanted wanted, List<Row> parents) {
        long size = pages.described().limits().get(Limit.MAX_LIMIT);
        List<Row> cut = parents;
        for (long loaded = size; loaded < wanted.limit(); loaded += size) {
            cut = cut.stream()
                    .filter(parent -> members(parent, link).window().hasMore())
                    .toList();
            if (cut.isEmpty()) {
                return;
            }
            Map<String, String> parameters = wanted.parameters(link.name() + ".", true, pages.described());
            parameters.put(link.name() + ".offset", String.valueOf(wanted.plan().offset() + loaded));
            parameters.put(link.name() + ".limit", String.valueOf(Math.min(size, wanted.limit() - loaded)));
            parameters.remove(link.name() + ".count");
            reread(link, cut, parameters, (parent, again) -> {
                Members before = members(parent, link);
                Members more = members(again, link);
                parent.put(
                        link,
                        new Members(
                                Stream.concat(before.rows().stream(), more.rows().stream())
                                        .toList(),
                                new Members.Window(
                                        0,
                                        null,
                                        more.window().hasMore(),
                                        before.window().total())));
            });
        }
    }

    private static Members members(Row parent, Link link) {
        return requireNonNull(parent.members(link));
    }

    /** The API has no filter for a to-one, so the server is asked which of its rows match. */
    private void dropMismatches(Link link, Wanted wanted, List<Row> parents) {
        TypeModel type = link.targetModel();
        if (!type.hasPrimaryKey()) {
            throw Server.unsupported("a condition on the include of " + link + ", which has no primary key");
        }
        List<Row> related = parents.stream()
                .map(parent -> parent.related(link))
                .filter(Objects::nonNull)
                .toList();
        Set<Key> matching = Set.copyOf(
                Entities.keys(pages.matching(type, type.key(), tuples(related, type.key()), wanted.choice())));
        for (Row parent : parents) {
            Row row = parent.related(link);
            parent.put(link, row != null && matching.contains(row.key()) ? row : null);
        }
    }

    /** Breadth first, with one request for each relation and level. */
    private void follow(Wanted wanted, List<Row> roots) {
        Map<Key, Row> known = new HashMap<>();
        roots.forEach(root -> known.putIfAbsent(root.key(), root));
        List<Row> level = roots;
        for (int depth = 0; depth < wanted.plan().output().followDepth() && !level.isEmpty(); depth++) {
            List<Row> next = new ArrayList<>();
            for (Map.Entry<Link, Wanted> follow : wanted.follows().entrySet()) {
                Link link = follow.getKey();
                List<Row> parents = level.stream()
                        .filter(row -> row.model() == link.owner())
                        .toList();
                reread(
                        link,
                        parents,
                        follow.getValue().parameters(link.name() + ".", link.toMany(), pages.described()),
                        (parent, again) -> parent.put(link, link.toMany() ? again.members(link) : again.related(link)));
                next.addAll(complete(link, follow.getValue(), parents, known));
            }
            level = next;
        }
    }

    /** Reads the parents again, for the sake of one relation. One that has gone meanwhile has no related rows. */
    private void reread(Link link, List<Row> parents, Map<String, String> include, BiConsumer<Row, Row> take) {
        TypeModel type = link.owner();
        List<Field> by = type.hasPrimaryKey() ? type.key() : link.sourceFields();
        Map<String, String> parameters = new LinkedHashMap<>(include);
        parameters.put("fields", Wanted.names(by));
        Map<Object, Row> found = new HashMap<>();
        pages.matching(type, by, tuples(parents, by), parameters)
                .forEach(row -> found.put(Values.keyOf(tuple(row, by)), row));
        Row gone = new Row(type);
        gone.put(link, link.toMany() ? new Members(List.of(), Members.Window.WHOLE) : null);
        parents.forEach(parent -> take.accept(parent, found.getOrDefault(Values.keyOf(tuple(parent, by)), gone)));
    }

    private static List<@Nullable Object[]> tuples(List<Row> rows, List<Field> fields) {
        Map<Object, @Nullable Object[]> distinct = new LinkedHashMap<>();
        rows.stream().map(row -> tuple(row, fields)).forEach(tuple -> distinct.put(Values.keyOf(tuple), tuple));
        return List.copyOf(distinct.values());
    }

    private static @Nullable Object[] tuple(Row row, List<Field> fields) {
        return fields.stream().map(row::value).toArray();
    }
}
