package dev.rowgraph.autoconfigure.internal;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.CurrentUser;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.schema.OwnTables;
import dev.rowgraph.internal.store.StoreBuilder;
import dev.rowgraph.web.internal.controller.RequestUser;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Gives the application's store its history, its change listeners and its current user. */
public record ChangeTracking(HistoryProperties history, JdbcProperties jdbc, ApplicationContext context) {
    private static final boolean HAS_REQUESTS = Stream.of(
                    "dev.rowgraph.web.internal.controller.RequestUser",
                    "jakarta.servlet.http.HttpServletRequest",
                    "org.springframework.web.context.request.RequestContextHolder")
            .allMatch(name -> ClassUtils.isPresent(name, ChangeTracking.class.getClassLoader()));

    /** Beans are looked up at the first write, so that they can depend on the store. */
    public void addTo(StoreBuilder store, Domain domain, DataSource dataSource) {
        if (!history.types().isEmpty()) {
            store.history(history.recordedIn(domain));
            jdbc.prepare(OwnTables.HISTORY, dataSource);
        }
        Supplier<CurrentUser> user = SingletonSupplier.of(() -> context.getBeanProvider(CurrentUser.class)
                .getIfAvailable(() -> HAS_REQUESTS ? new RequestUser() : () -> null));
        store.currentUser(() -> requireNonNull(user.get()).name())
                .lateChangeListeners(() -> Stream.concat(
                                context.getBeanProvider(ChangeListener.class).orderedStream(),
                                Stream.of(new ChangeEvents(context)))
                        .toList());
    }
}
