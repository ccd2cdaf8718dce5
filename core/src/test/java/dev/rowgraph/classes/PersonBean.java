package dev.rowgraph.classes;

import dev.rowgraph.Paged;
import java.util.List;

/** A mutable class with a paged collection and a plain one. */
class PersonBean {
    private Integer id;
    private String org;
    private String login;
    private Paged<TaskBean> owned;
    private List<TaskBean> assigned;

    Integer getId() {
        return id;
    }

    void setId(Integer id) {
        this.id = id;
    }

    String getOrg() {
        return org;
    }

    void setOrg(String org) {
        this.org = org;
    }

    String getLogin() {
        return login;
    }

    void setLogin(String login) {
        this.login = login;
    }

    Paged<TaskBean> getOwned() {
        return owned;
    }

    void setOwned(Paged<TaskBean> owned) {
        this.owned = owned;
    }

    List<TaskBean> getAssigned() {
        return assigned;
    }

    void setAssigned(List<TaskBean> assigned) {
        this.assigned = assigned;
    }
}
