package dev.rowgraph.swing;

import dev.rowgraph.EntityStore;
import dev.rowgraph.model.ModelContext;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.swing.SwingUtilities;
import org.springframework.util.CustomizableThreadCreator;

/**
 * Makes the context that the panels need.
 *
 * @since 1.0
 */
public final class SwingContext {
    private static final int THREADS = 4;

    private SwingContext() {}

    /**
     * A context whose models call the store on a few daemon threads, and call back on the event thread. Make the store
     * itself on another thread, since that reads the schema. The threads end when they are idle.
     */
    public static ModelContext of(EntityStore store) {
        CustomizableThreadCreator threads = new CustomizableThreadCreator("rowgraph-swing-");
        threads.setDaemon(true);
        ThreadPoolExecutor background = new ThreadPoolExecutor(
                THREADS, THREADS, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads::createThread);
        background.allowCoreThreadTimeOut(true);
        return ModelContext.of(store, background, SwingUtilities::invokeLater);
    }

    static ModelContext requireBackground(ModelContext context) {
        if (!context.isBackground()) {
            throw new IllegalArgumentException(
                    "This context would call the store on the event thread; use SwingContext.of(store)");
        }
        return context;
    }
}
