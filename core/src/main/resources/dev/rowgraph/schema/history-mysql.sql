-- Rowgraph's history and change feed.

-- One row for each change. It gets its feed_position after its transaction has committed.
create table rowgraph_change (
    id             bigint not null auto_increment primary key,
    feed_position  bigint,
    changed_at     bigint not null,
    changed_by     varchar(255),
    transaction_id varchar(36) not null,
    type_name      varchar(255) not null,
    row_key        varchar(255) not null,
    operation      varchar(16) not null,
    old_values     longtext,
    new_values     longtext
) engine = InnoDB character set utf8mb4 collate utf8mb4_bin;

create index rowgraph_change_position on rowgraph_change (feed_position, id);

create index rowgraph_change_row on rowgraph_change (type_name, row_key, feed_position);

-- One row, which Rowgraph inserts: the last position that was given out, and the last that was pruned.
create table rowgraph_feed (
    id              integer not null primary key,
    last_position   bigint not null,
    pruned_position bigint not null
) engine = InnoDB character set utf8mb4 collate utf8mb4_bin;
