package dev.rowgraph.classes;

import java.util.ArrayList;
import java.util.List;

/** A mutable class, equal only to itself. */
class TaskBean {
    private long id;
    private String project;
    private Integer num;
    private String name;
    private Integer parentId;
    private TaskBean parent;
    private List<TaskBean> children = new ArrayList<>();

    long getId() {
        return id;
    }

    void setId(long id) {
        this.id = id;
    }

    String getProject() {
        return project;
    }

    void setProject(String project) {
        this.project = project;
    }

    Integer getNum() {
        return num;
    }

    void setNum(Integer num) {
        this.num = num;
    }

    String getName() {
        return name;
    }

    void setName(String name) {
        this.name = name;
    }

    Integer getParentId() {
        return parentId;
    }

    void setParentId(Integer parentId) {
        this.parentId = parentId;
    }

    TaskBean getParent() {
        return parent;
    }

    void setParent(TaskBean parent) {
        this.parent = parent;
    }

    List<TaskBean> getChildren() {
        return children;
    }

    void setChildren(List<TaskBean> children) {
        this.children = children;
    }
}
