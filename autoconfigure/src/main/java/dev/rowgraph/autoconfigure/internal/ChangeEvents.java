package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.ChangesCommitted;
import dev.rowgraph.EntityType;
import dev.rowgraph.RowChange;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.GenericApplicationListenerAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.ResolvableType;

/**
 * Publishes {@link ChangesCommitted}, if the application listens for it. Otherwise no changes are kept, and a write by
 * condition stays one statement.
 */
final class ChangeEvents implements ChangeListener {
    private static final ResolvableType CHANGES =
            ResolvableType.forClassWithGenerics(PayloadApplicationEvent.class, ChangesCommitted.class);
    private static final ResolvableType ANY_OTHER =
            ResolvableType.forClassWithGenerics(PayloadApplicationEvent.class, ChangeEvents.class);

    /** Listeners are still being added while the application starts, so the answer holds only for their number. */
    private record Audience(int listeners, boolean wantsChanges) {}

    private final ApplicationContext context;
    private volatile Audience audience = new Audience(0, false);

    ChangeEvents(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public boolean appliesTo(EntityType type) {
        Collection<ApplicationListener<?>> listeners =
                context instanceof AbstractApplicationContext known ? known.getApplicationListeners() : List.of();
        Audience last = audience;
        if (last.listeners() != listeners.size()) {
            List<ApplicationListener<?>> all = new ArrayList<>(listeners);
            // One that takes every event, as some of Spring Boot's do, has not asked for this one.
            last = new Audience(
                    all.size(),
                    all.stream()
                            .filter(Objects::nonNull)
                            .map(GenericApplicationListenerAdapter::new)
                            .anyMatch(each -> each.supportsEventType(CHANGES) && !each.supportsEventType(ANY_OTHER)));
            audience = last;
        }
        return last.wantsChanges();
    }

    @Override
    public void afterCommit(List<RowChange> changes) {
        context.publishEvent(new ChangesCommitted(changes));
    }
}
