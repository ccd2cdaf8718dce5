package dev.rowgraph.graphs;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A few tables as plain objects, which say what the database must hold. */
final class Oracle {
    static final String SCHEMA = """
            create table team (id {identity}, name varchar(20) not null unique, weight int);
            create table skill (code varchar(20) not null primary key, name varchar(20) not null, weight int);
            create table worker (org varchar(2) not null, nr int not null, name varchar(20) not null, weight int,
                team_id int not null, mentor_org varchar(2), mentor_nr int, primary key (org, nr),
                foreign key (team_id) references team (id),
                foreign key (mentor_org, mentor_nr) references worker (org, nr));
            create table job (id {identity}, name varchar(20) not null unique, weight int,
                owner_org varchar(2), owner_nr int, parent_id int,
                foreign key (owner_org, owner_nr) references worker (org, nr),
                foreign key (parent_id) references job (id));
            alter table team add column top_job_id int references job (id);
            create table worker_skill (worker_org varchar(2) not null, worker_nr int not null,
                skill_code varchar(20) not null, primary key (worker_org, worker_nr, skill_code),
                foreign key (worker_org, worker_nr) references worker (org, nr),
                foreign key (skill_code) references skill (code))
            """;

    static final EntityType TEAM = EntityType.of("team");
    static final EntityType SKILL = EntityType.of("skill");
    static final EntityType WORKER = EntityType.of("worker");
    static final EntityType JOB = EntityType.of("job");
    static final List<EntityType> TYPES = List.of(TEAM, SKILL, WORKER, JOB);

    /** Both directions of a relation. */
    record Tie(Relation<?> up, ToMany down, boolean required) {
        boolean viaJunction() {
            return up instanceof ToMany;
        }
    }

    static final List<Tie> TIES = List.of(
            new Tie(WORKER.toOne("team"), TEAM.toMany("workers"), true),
            new Tie(WORKER.toOne("mentor"), WORKER.toMany("workersByMentor"), false),
            new Tie(JOB.toOne("owner"), WORKER.toMany("jobsByOwner"), false),
            new Tie(JOB.toOne("parent"), JOB.toMany("jobsByParent"), false),
            new Tie(TEAM.toOne("topJob"), JOB.toMany("teamsByTopJob"), false),
            new Tie(WORKER.toMany("skills"), SKILL.toMany("workers"), false));

    /** A row. Its name is unique. */
    static final class Item {
        final EntityType type;
        String name;
        Integer weight;
        Key key;

        Item(EntityType type, String name) {
            this.type = type;
            this.name = name;
        }
    }

    record Pair(Tie tie, Item child, Item parent) {}

    final List<Item> items = new ArrayList<>();
    final Set<Pair> pairs = new LinkedHashSet<>();

    static TextColumn name(EntityType type) {
        return type.text("name");
    }

    static Column<Integer> weight(EntityType type) {
        return type.column("weight", Integer.class);
    }

    static List<Relation<?>> relations(EntityType type) {
        return TIES.stream()
                .flatMap(tie -> Stream.<Relation<?>>of(tie.up(), tie.down()))
                .filter(relation -> relation.type().equals(type))
                .toList();
    }

    static EntityType target(Relation<?> relation) {
        return TIES.stream()
                .filter(tie -> tie.up().equals(relation) || tie.down().equals(relation))
                .map(tie -> (tie.up().equals(relation) ? tie.down() : tie.up()).type())
                .findFirst()
                .orElseThrow();
    }

    List<Item> all(EntityType type) {
        return items.stream().filter(item -> item.type.equals(type)).toList();
    }

    List<Item> related(Item item, Relation<?> relation) {
        return pairs.stream()
                .map(pair -> pair.tie().up().equals(relation) && pair.child() == item
                        ? pair.parent()
                        : pair.tie().down().equals(relation) && pair.parent() == item ? pair.child() : null)
                .filter(Objects::nonNull)
                .toList();
    }

    void link(Pair pair) {
        pairs.removeIf(old -> !pair.tie().viaJunction() && old.tie() == pair.tie() && old.child() == pair.child());
        pairs.add(pair);
    }
}
