package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EmbeddedDefinitionTest extends DefinitionTest {
    record Point(Integer x, Integer y) {}

    record Place(String city, Point point) {}

    record Code(String depot, int num) {}

    private static final EntityType PARCEL = EntityType.of("parcel");
    private static final Column<Code> ID = PARCEL.column("id", Code.class);
    private static final Column<Place> ORIGIN = PARCEL.column("origin", Place.class);
    private static final Column<Place> TARGET = PARCEL.column("target", Place.class);
    private static final TextColumn TARGET_CITY = PARCEL.text("target.city");
    private static final Place HULL = new Place("Hull", new Point(1, 2));
    private static final Place YORK = new Place("York", null);

    @BeforeEach
    void parcels() {
        schema("""
            create table parcel (depot varchar(5) not null, num int not null, origin_city varchar(9),
                origin_point_x int, origin_point_y int, town varchar(9), to_x int, to_y int, primary key (depot, num));
            create table scan (id {identity}, parcel_depot varchar(5), parcel_num int,
                foreign key (parcel_depot, parcel_num) references parcel (depot, num))
            """);
    }

    private EntityDefinition.Builder parcel() {
        return PARCEL.define()
                .embedded(ID)
                .embedded(TARGET, target -> target.prefix("to_"))
                .column(TARGET_CITY, city -> city.name("town").length(2, 9));
    }

    private Entity insert(int number, Place origin, Place target) {
        return store.insert(entity(PARCEL)
                .with(ID, new Code("n", number))
                .with(ORIGIN, origin)
                .with(TARGET, target)
                .build());
    }

    @Test
    void nestedRecordsAreWrittenComparedAndSorted() {
        define(parcel().embedded(ORIGIN));
        Entity first = insert(1, HULL, YORK);
        insert(2, null, HULL);

        assertThat(values(ORIGIN, Select.from(PARCEL))).containsExactly(HULL, null);
        assertThat(values(
                        TARGET, Select.from(PARCEL).orderBy(TARGET.ascending()).attributes(TARGET)))
                .containsExactly(HULL, YORK);
        assertThat(values(ID, TARGET.equalTo(YORK))).containsExactly(new Code("n", 1));
        assertThat(values(ID, ORIGIN.isNull())).containsExactly(new Code("n", 2));
        assertThat(values(TARGET, ID.in(new Code("n", 2), new Code("s", 1)))).containsExactly(HULL);
        assertThat(violations(() -> insert(3, null, new Place("Y", null))))
                .containsExactly("/target/city rowgraph.too-short");

        first.set(ORIGIN, new Place("Hull", new Point(1, 3)));
        assertThat(first.modified(ORIGIN)).isTrue();
        assertThat(first.original(ORIGIN)).isEqualTo(HULL);
        first.set(TARGET_CITY, "Ely");
        store.update(first);
        store.update(Update.where(PARCEL, ORIGIN.isNull()).set(TARGET, null));
        assertThat(values(TARGET, Select.from(PARCEL))).containsExactly(new Place("Ely", null), null);
        assertThat(stored("select origin_point_y from parcel where num = 1")).containsExactly("3");
    }

    @Test
    void aRecordCanBeLazyAndReadOnly() {
        define(parcel().embedded(ORIGIN, origin -> origin.lazy().readOnly()));
        insert(1, HULL, YORK);
        database.run("update parcel set origin_city = 'York'");

        assertThat(row(PARCEL, "n", 1).contains(ORIGIN)).isFalse();
        assertThat(values(ORIGIN, Select.from(PARCEL).attributes(ORIGIN))).containsExactly(YORK);
    }

    @Test
    void aForeignKeyMayBeARecordToo() {
        EntityType scan = EntityType.of("scan");
        Column<Code> code = scan.column("code", Code.class);
        ToOne of = scan.toOne("of");
        ToMany scans = PARCEL.toMany("history");
        define(
                parcel(),
                scan.define()
                        .embedded(code, record -> record.prefix("parcel_"))
                        .foreignKey(of, List.of(code), key -> key.inverse(scans)));
        Entity child = entity(scan).build();

        Entity parcel = store.insert(entity(PARCEL)
                .with(ID, new Code("n", 1))
                .with(scans, List.of(child))
                .build());

        assertThat(child.get(code)).isEqualTo(new Code("n", 1));
        assertThat(values(of, Select.from(scan).include(of)).get(0).key()).isEqualTo(parcel.key());
        store.delete(parcel, scans);
        assertThat(stored("select id from scan")).isEmpty();
    }
}
