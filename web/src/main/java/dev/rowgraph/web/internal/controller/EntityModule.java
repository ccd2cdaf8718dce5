package dev.rowgraph.web.internal.controller;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.function.Supplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.json.JsonGeneratorBase;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Teaches the application's mapper to write {@link Entity} and {@link Paged}, and touches no other class or setting. */
public final class EntityModule extends SimpleModule {
    private static final long serialVersionUID = 1;

    /** @param gateway asked only when an entity is written, since a policy may itself depend on the mapper */
    public EntityModule(Supplier<Gateway> gateway) {
        super("rowgraph");
        addSerializer(Entity.class, new EntitySerializer(gateway));
        addSerializer(Paged.class, new PagedSerializer());
    }

    private static final class EntitySerializer extends ValueSerializer<Entity> {
        private final Supplier<Gateway> gateway;

        EntitySerializer(Supplier<Gateway> gateway) {
            this.gateway = gateway;
        }

        @Override
        public void serialize(Entity entity, JsonGenerator json, SerializationContext context) {
            TypeModel type = ((Row) entity).model();
            if (!(context.getAttribute(Caller.class) instanceof Caller known
                    && known.schema().governs(type))) {
                context.setAttribute(Caller.class, CurrentCaller.among(gateway.get(), type));
            }
            Caller caller = (Caller) context.getAttribute(Caller.class);
            JsonBody body = target -> new LoadedGraphWriter(caller, target).row((Row) entity);
            // The mapper's settings cannot change raw text. Only a tree or a binary format gets single tokens.
            (json instanceof JsonGeneratorBase ? body.rendered() : body).write(json);
        }
    }

    @SuppressWarnings("rawtypes")
    private static final class PagedSerializer extends ValueSerializer<Paged> {
        @Override
        public void serialize(Paged raw, JsonGenerator json, SerializationContext context) {
            Paged<?> page = raw;
            RowWriter rows = new RowWriter(json);
            json.writeStartObject();
            rows.items(page.items(), item -> context.writeValue(json, item));
            rows.facts(page);
            json.writeEndObject();
        }
    }
}
