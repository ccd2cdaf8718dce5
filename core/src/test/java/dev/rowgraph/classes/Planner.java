package dev.rowgraph.classes;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.function.BiFunction;

/** People and their tasks, in a database whose keys are either generated or composite and natural. */
final class Planner implements AutoCloseable {
    enum Keys {
        GENERATED("""
                create table person (id {identity}, org varchar(9), login varchar(9));
                create table task (id {identity}, name varchar(20) not null, parent_id int, owner_id int,
                    foreign key (parent_id) references task (id), foreign key (owner_id) references person (id));
                create table assignment (person_id int not null, task_id int not null, primary key (person_id, task_id),
                    foreign key (person_id) references person (id), foreign key (task_id) references task (id))
                """),
        COMPOSITE("""
                create table person (org varchar(9) not null, login varchar(9) not null, primary key (org, login));
                create table task (project varchar(9) not null, num int not null, name varchar(20) not null,
                    parent_project varchar(9), parent_num int, owner_org varchar(9), owner_login varchar(9),
                    primary key (project, num),
                    foreign key (parent_project, parent_num) references task (project, num),
                    foreign key (owner_org, owner_login) references person (org, login));
                create table assignment (person_org varchar(9) not null, person_login varchar(9) not null,
                    task_project varchar(9) not null, task_num int not null,
                    primary key (person_org, person_login, task_project, task_num),
                    foreign key (person_org, person_login) references person (org, login),
                    foreign key (task_project, task_num) references task (project, num))
                """);

        private final String schema;

        Keys(String schema) {
            this.schema = schema;
        }
    }

    interface Task {
        EntityType TYPE = EntityType.of("task");
        Column<Long> ID = TYPE.column("id", Long.class);
        TextColumn PROJECT = TYPE.text("project");
        Column<Integer> NUM = TYPE.column("num", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> PARENT_ID = TYPE.column("parentId", Integer.class);
        ToOne PARENT = TYPE.toOne("parent");
        ToMany CHILDREN = TYPE.toMany("tasksByParent");
    }

    interface Person {
        EntityType TYPE = EntityType.of("person");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn ORG = TYPE.text("org");
        TextColumn LOGIN = TYPE.text("login");
        ToMany OWNED = TYPE.toMany("tasksByOwner");
        ToMany ASSIGNED = TYPE.toMany("tasks");
    }

    final Database database;
    final JdbcEntityStore store;
    private final Keys keys;
    private int tasks;

    Planner(TestDatabase kind, Keys keys) {
        this.keys = keys;
        database = kind.create().run(keys.schema);
        store = JdbcEntityStore.builder(database.dataSource())
                .mapping(keys == Keys.GENERATED ? tasksById() : tasksByNumber())
                .mapping(people())
                .build();
    }

    private static ClassMapping<TaskBean> tasksById() {
        return ClassMapping.builder(Task.TYPE, TaskBean.class, TaskBean::new)
                .attribute(Task.ID, TaskBean::getId, TaskBean::setId)
                .attribute(Task.NAME, TaskBean::getName, TaskBean::setName)
                .attribute(Task.PARENT_ID, TaskBean::getParentId, TaskBean::setParentId)
                .toOne(Task.PARENT, TaskBean.class, TaskBean::getParent, TaskBean::setParent)
                .toMany(Task.CHILDREN, TaskBean.class, TaskBean::getChildren, TaskBean::setChildren)
                .build();
    }

    private static ClassMapping<TaskBean> tasksByNumber() {
        return ClassMapping.builder(Task.TYPE, TaskBean.class, TaskBean::new)
                .toMany(Task.CHILDREN, TaskBean.class, TaskBean::getChildren, TaskBean::setChildren)
                .toOne(Task.PARENT, TaskBean.class, TaskBean::getParent, TaskBean::setParent)
                .attribute(Task.PROJECT, TaskBean::getProject, TaskBean::setProject)
                .attribute(Task.NUM, TaskBean::getNum, TaskBean::setNum)
                .attribute(Task.NAME, TaskBean::getName, TaskBean::setName)
                .build();
    }

    private ClassMapping<PersonBean> people() {
        ClassMapping.Builder<PersonBean> people = ClassMapping.builder(Person.TYPE, PersonBean.class, PersonBean::new)
                .attribute(Person.ORG, PersonBean::getOrg, PersonBean::setOrg)
                .attribute(Person.LOGIN, PersonBean::getLogin, PersonBean::setLogin)
                .paged(Person.OWNED, TaskBean.class, PersonBean::getOwned, PersonBean::setOwned)
                .toMany(Person.ASSIGNED, TaskBean.class, PersonBean::getAssigned, PersonBean::setAssigned);
        return (keys == Keys.GENERATED ? people.attribute(Person.ID, PersonBean::getId, PersonBean::setId) : people)
                .build();
    }

    TaskBean task(String name, TaskBean parent) {
        TaskBean task = new TaskBean();
        task.setProject("p" + tasks % 2);
        task.setNum(tasks++ / 2);
        task.setName(name);
        task.setParent(parent);
        return task;
    }

    TaskBean chain(String prefix, int length, TaskBean top) {
        return chain(prefix, length, top, this::task);
    }

    /** The lowest of a chain of tasks, which are numbered from the top. */
    static <T> T chain(String prefix, int length, T top, BiFunction<String, T, T> task) {
        T lowest = top;
        for (int i = 1; i <= length; i++) {
            lowest = task.apply(prefix + i, lowest);
        }
        return lowest;
    }

    static Select named(String name) {
        return Select.from(Task.TYPE).where(Task.NAME.equalTo(name));
    }

    /** Each stored task as {@code name<parent}, by plain SQL. */
    List<String> storedParents() {
        String join =
                keys == Keys.GENERATED ? "p.id = t.parent_id" : "p.project = t.parent_project and p.num = t.parent_num";
        return database.jdbc()
                .queryForList(
                        "select t.name || '<' || coalesce(p.name, '') from task t left join task p on " + join,
                        String.class);
    }

    @Override
    public void close() {
        database.close();
    }
}
