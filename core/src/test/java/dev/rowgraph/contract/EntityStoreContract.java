package dev.rowgraph.contract;

import dev.rowgraph.EntityStore;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Nested;

/**
 * What every {@link EntityStore} must do. To run it on a store, depend on core's test jar and extend it:
 *
 * <pre>{@code
 * class MyStoreTest extends EntityStoreContract {
 *     MyStoreTest() {
 *         super(TestDatabase.H2);
 *     }
 *
 *     protected EntityStore connect(MusicDatabase music) {
 *         return new MyStore(music.store());
 *     }
 * }
 * }</pre>
 */
public abstract class EntityStoreContract {
    private static final Map<List<Object>, EntityStore> STORES = new ConcurrentHashMap<>();

    private final TestDatabase kind;

    protected EntityStoreContract(TestDatabase kind) {
        this.kind = kind;
    }

    /** The store to test, over this database. It is asked for once, and shared by all tests. */
    protected abstract EntityStore connect(MusicDatabase music);

    protected Set<Feature> lacks() {
        return Set.of();
    }

    private MusicTest.Subject<EntityStore> subject() {
        MusicDatabase music = MusicDatabase.empty(kind);
        return new MusicTest.Subject<>(
                STORES.computeIfAbsent(List.of(getClass(), kind), each -> connect(music)), music, lacks());
    }

    @Nested
    class Conditions extends ConditionContract {
        Conditions() {
            super(subject());
        }
    }

    @Nested
    class Selects extends SelectContract {
        Selects() {
            super(subject());
        }
    }

    @Nested
    class Includes extends IncludeContract {
        Includes() {
            super(subject());
        }
    }

    @Nested
    class Inserts extends InsertContract {
        Inserts() {
            super(subject());
        }
    }

    @Nested
    class Links extends LinkContract {
        Links() {
            super(subject());
        }
    }

    @Nested
    class Updates extends UpdateContract {
        Updates() {
            super(subject());
        }
    }

    @Nested
    class Saves extends SaveContract {
        Saves() {
            super(subject());
        }
    }

    @Nested
    class Replacements extends ReplaceContract {
        Replacements() {
            super(subject());
        }
    }

    @Nested
    class Deletes extends DeleteContract {
        Deletes() {
            super(subject());
        }
    }

    @Nested
    class Records extends RecordContract {
        Records() {
            super(subject());
        }
    }

    @Nested
    class Shorthands extends ShorthandContract {
        Shorthands() {
            super(subject());
        }
    }
}
