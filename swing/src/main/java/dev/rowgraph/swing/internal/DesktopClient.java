package dev.rowgraph.swing.internal;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.FlatLightLaf;
import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.model.EntityApplicationModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.swing.ApplicationFrame;
import dev.rowgraph.swing.PanelOptions;
import dev.rowgraph.swing.SwingContext;
import dev.rowgraph.web.RemoteEntityStore;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Insets;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.springframework.core.NestedExceptionUtils;

/** Opens every table of a server or a database. {@code ROWGRAPH_USER} and {@code ROWGRAPH_PASSWORD} sign in. */
public final class DesktopClient {
    private static final int DETAIL_LEVELS = 2;

    private DesktopClient() {}

    public static void main(String[] args) {
        try {
            if (args.length != 1 || !args[0].matches("(?is)(https?|jdbc):.*")) {
                throw new IllegalArgumentException(
                        "Give a server's URL, such as http://localhost:8080/entities, or a JDBC URL.");
            } else if (GraphicsEnvironment.isHeadless()) {
                throw new IllegalStateException("There is no display.");
            }
            ModelContext context = SwingContext.of(connect(args[0], System.getenv()));
            SwingUtilities.invokeLater(() -> open(context));
        } catch (RuntimeException failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            System.err.println("The desktop client cannot start. " + failure.getMessage()
                    + (cause == failure ? "" : "\n" + cause));
            System.exit(1);
        }
    }

    static EntityStore connect(String url, Map<String, String> environment) {
        String user = environment.get("ROWGRAPH_USER");
        String password = environment.getOrDefault("ROWGRAPH_PASSWORD", user == null ? null : "");
        if (url.startsWith("jdbc:")) {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(url);
            pool.setUsername(user);
            pool.setPassword(password);
            pool.setMaximumPoolSize(4);
            pool.setConnectionTimeout(5_000);
            return JdbcEntityStore.of(pool);
        }
        RemoteEntityStore.Builder server = RemoteEntityStore.builder(url);
        if (user != null) {
            server.basicAuth(user, requireNonNull(password));
        }
        return server.build();
    }

    static ApplicationFrame open(ModelContext context) {
        FlatLightLaf.setup();
        UIManager.put("Table.showHorizontalLines", true);
        UIManager.put("Table.intercellSpacing", new Dimension(0, 1));
        UIManager.put("Table.cellMargins", new Insets(2, 8, 2, 8));
        UIManager.put("TableHeader.cellMargins", new Insets(2, 8, 2, 8));
        Stream.of("Table", "List")
                .forEach(kind -> UIManager.put(kind + ".selectionInactiveBackground", new Color(0xD4E4F5)));
        UIManager.put("Component.arc", 6);
        UIManager.put("TextComponent.arc", 6);
        ApplicationFrame frame = new ApplicationFrame(
                "Rowgraph", EntityApplicationModel.discover(context, DETAIL_LEVELS), PanelOptions.defaults());
        frame.setVisible(true);
        return frame;
    }
}
