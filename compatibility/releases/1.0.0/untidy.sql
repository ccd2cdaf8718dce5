-- Names that try each rule of docs/names.md and docs/codegen.md.
create table "OrderLine" (
    "LineID" int primary key, "XMLPayload" clob, "NET_WEIGHT" decimal(8, 2), "Net Weight" int, "höhe" real, "#" int,
    "3rd party" boolean, "type" varchar(9), "class" int, "hashCode" int, "address2line" char(4), "__x__" uuid,
    "ISBN13" bigint, "order" date, "e-mail" varchar(50), "Title" time, "title" timestamp,
    "sent_at" timestamp with time zone, "scan" blob, "tags" varchar(9) array, "extra" json, "size" enum('s', 'm'),
    "tiny" tinyint, "ratio" double precision, "opens" time with time zone, "span" interval day);
comment on column "OrderLine"."NET_WEIGHT" is 'NET_WEIGHT';
comment on column "OrderLine"."Net Weight" is 'Net Weight';
comment on column "OrderLine"."Title" is 'Title';
comment on column "OrderLine"."title" is 'title';
create table "order line" (id int primary key);
create table "1999 returns" (id int primary key);
create table "string" (id int primary key, text varchar(9));
create table aux (id int primary key);
create table "column" (id int primary key, string_id int references "string");
create table "flyway_schema_history" (installed_rank int primary key);

create table region (code char(2) primary key);
create table item (sku varchar(9) primary key);
create table person (
    id int primary key, answers_to int references person, region_code char(2) references region,
    home_region_code char(2) references region);
create table passport (id int primary key, person_id int unique references person);
create table child (id int primary key, person_id int references person);
create table status (id int primary key, sku varchar(9) references item);
create table box (id int primary key, sku varchar(9) references item);
create table batch (id int primary key, sku varchar(9) references item);
create table delivery (id int primary key, sku varchar(9) references item);
create table survey (id int primary key, sku varchar(9) references item);
create table news (id int primary key, sku varchar(9) references item);
create table address (id int primary key, sku varchar(9) references item);

create table job (num int, site varchar(9), next_job_num int, next_job_site varchar(9), primary key (num, site),
    foreign key (next_job_num, next_job_site) references job (num, site));
create table shift (id int primary key, ticket int, place varchar(9), foreign key (ticket, place) references job (num, site));

create table club (id int primary key, notes varchar(99));
create table note (id int primary key, club_id int references club, club varchar(9));
create table swimmer (id int primary key, club_id int references club);
create table guest_pass (club_id int references club, swimmer_id int references swimmer, since date,
    primary key (club_id, swimmer_id));
create table item_region (sku varchar(9) references item, region_code char(2) references region);
create table friendship (person_id int references person, friend_id int references person, primary key (person_id, friend_id));
create table entry (club_id int references club, person_id int references person, fee int not null,
    primary key (club_id, person_id));
create view "Club Sizes" as select club_id, count(*) as "Head Count" from swimmer group by club_id;

create schema crm;
create table crm.person (id int primary key, region_code char(2) references public.region);
