package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.contract.EntityStoreContract;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.MusicDatabase;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Decorators;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.TypeMismatchDataAccessException;

/** A decorator that has only the abstract methods is a whole store. */
class WrappedStoreContractTest extends EntityStoreContract {
    WrappedStoreContractTest() {
        super(TestDatabase.H2);
    }

    @Override
    protected EntityStore connect(MusicDatabase music) {
        return Decorators.around(EntityStore.class, music.store(), call -> {});
    }

    static final class ArtistBean {
        Integer id;
        String name = "Nova";
    }

    @Test
    void hasTheClassMappingsOfWhatItWrapsAndSeesTheirEntities() {
        MusicDatabase music = MusicDatabase.empty(TestDatabase.H2);
        JdbcEntityStore mapped = JdbcEntityStore.builder(music.database().dataSource())
                .domain(music.store().domain())
                .mapping(ClassMapping.builder(Artist.TYPE, ArtistBean.class, ArtistBean::new)
                        .attribute(Artist.ID, bean -> bean.id, (bean, id) -> bean.id = id)
                        .attribute(Artist.NAME, bean -> bean.name, (bean, name) -> bean.name = name)
                        .build())
                .build();
        List<String> calls = new ArrayList<>();
        EntityStore twice = Decorators.around(
                EntityStore.class, Decorators.around(EntityStore.class, mapped, call -> {}), calls::add);
        ArtistBean undone = new ArtistBean();

        assertThatThrownBy(() -> mapped.transaction(() -> {
                    assertThat(twice.insert(Artist.TYPE, undone).id).isNotNull();
                    assertThat(twice.select(Select.from(Artist.TYPE), ArtistBean.class))
                            .hasSize(1);
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);

        assertThat(undone.id).isNull();
        assertThat(calls).containsSubsequence("insertAll", "select");
    }

    record Keyless(Integer id, String name) {
        Keyless {
            if (id != null) {
                throw new IllegalArgumentException("It takes no key");
            }
        }
    }

    @Test
    void undoesAWriteWhoseResultCannotBeMade() {
        EntityStore store = connect(MusicDatabase.empty(TestDatabase.H2));

        assertThatThrownBy(() -> store.insert(Artist.TYPE, new Keyless(null, "Nova")))
                .isInstanceOf(TypeMismatchDataAccessException.class);
        assertThat(store.count(Select.from(Artist.TYPE))).isZero();
    }
}
