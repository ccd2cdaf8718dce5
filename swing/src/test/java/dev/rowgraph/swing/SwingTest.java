package dev.rowgraph.swing;

import static org.assertj.core.api.Assertions.assertThat;

import com.formdev.flatlaf.FlatLightLaf;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.model.ModelContext;
import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Drives components as a user would, and fails a test in which the event thread reaches the database or throws. */
abstract class SwingTest {
    private static final List<Throwable> FAULTS = new CopyOnWriteArrayList<>();
    static final AtomicBoolean CONNECTED = new AtomicBoolean(true);
    static final EntityStore STORE = JdbcEntityStore.of(new DelegatingDataSource(Shop.DATABASE.dataSource()) {
        @Override
        public Connection getConnection() throws SQLException {
            if (SwingUtilities.isEventDispatchThread()) {
                FAULTS.add(new AssertionError("The database was called on the event thread"));
            } else if (!CONNECTED.get()) {
                throw new java.sql.SQLNonTransientConnectionException("Connection refused", "08001");
            }
            return super.getConnection();
        }
    });

    final ModelContext context = SwingContext.of(STORE);
    final List<String> questions = new CopyOnWriteArrayList<>();
    final AtomicBoolean agree = new AtomicBoolean(true);
    final PanelOptions.Builder options = PanelOptions.builder().confirmation((parent, question) -> {
        questions.add(question);
        return agree.get();
    });
    Container root;

    @BeforeAll
    static void installLook() {
        FlatLightLaf.setup();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> FAULTS.add(fault));
    }

    @BeforeEach
    void resetRows() {
        Shop.reset();
        CONNECTED.set(true);
        FAULTS.clear();
    }

    @AfterEach
    void theEventThreadStayedClean() {
        act(() -> {});
        assertThat(FAULTS).isEmpty();
    }

    static <T> T read(Callable<T> reading) {
        CompletableFuture<T> result = new CompletableFuture<>();
        SwingUtilities.invokeLater(() -> {
            try {
                result.complete(reading.call());
            } catch (Exception | AssertionError failure) {
                result.completeExceptionally(failure);
            }
        });
        return result.orTimeout(30, TimeUnit.SECONDS).join();
    }

    static void act(Runnable action) {
        read(Executors.callable(action));
    }

    /** Waits until the event thread reads this. */
    static <T> void expect(Callable<T> reading, T expected) {
        org.awaitility.Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(15))
                .untilAsserted(() -> assertThat(read(reading)).isEqualTo(expected));
    }

    static Stream<Component> within(Component parent) {
        Stream<Component> children =
                parent instanceof Container container ? Stream.of(container.getComponents()) : Stream.empty();
        Stream<Component> popups =
                parent instanceof Window window ? Stream.of(window.getOwnedWindows()) : Stream.empty();
        return Stream.concat(Stream.of(parent), Stream.concat(children, popups).flatMap(SwingTest::within));
    }

    static <C> C find(Component parent, String name, Class<C> kind) {
        return within(parent)
                .filter(each -> name.equals(each.getName()) && kind.isInstance(each))
                .map(kind::cast)
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind.getSimpleName() + " named " + name));
    }

    <C> C find(String name, Class<C> kind) {
        return find(root, name, kind);
    }

    String text(String name) {
        JComponent found = find(name, JComponent.class);
        return found instanceof JLabel label ? label.getText() : ((JTextComponent) found).getText();
    }

    void type(String name, String text) {
        act(() -> find(name, JTextComponent.class).setText(text));
    }

    void click(String name) {
        click(root, name);
    }

    static void click(Component parent, String name) {
        act(() -> find(parent, name, AbstractButton.class).doClick(0));
    }

    void selectRow(String table, int row) {
        act(() -> find(table, JTable.class).changeSelection(row, 0, false, false));
    }

    List<Object> column(String table, int column) {
        JTable rows = find(table, JTable.class);
        return IntStream.range(0, rows.getRowCount())
                .mapToObj(row -> rows.getValueAt(row, column))
                .toList();
    }

    List<String> headers(String table) {
        JTable rows = find(table, JTable.class);
        return IntStream.range(0, rows.getColumnCount())
                .mapToObj(rows::getColumnName)
                .toList();
    }

    static List<String> stored(String query) {
        return Shop.DATABASE.jdbc().queryForList(query, String.class);
    }
}
