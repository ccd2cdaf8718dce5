package dev.rowgraph.sample.planner;

/** What a member does. */
public enum Role {
    LEAD,
    ENGINEER,
    DESIGNER,
    ANALYST
}
