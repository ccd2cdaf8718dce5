alter table artist add removed timestamp;
alter table artist add author varchar(20);
