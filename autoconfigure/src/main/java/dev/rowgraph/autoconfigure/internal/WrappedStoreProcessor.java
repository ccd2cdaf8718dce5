package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.internal.store.DefaultEntityStore;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Lets a store that is no bean, but is wrapped by one, find the application's transaction manager. */
public record WrappedStoreProcessor(BeanFactory beans) implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        DefaultEntityStore store = Stores.unwrap(bean);
        if (store != null) {
            store.setBeanFactory(beans);
        }
        return bean;
    }
}
