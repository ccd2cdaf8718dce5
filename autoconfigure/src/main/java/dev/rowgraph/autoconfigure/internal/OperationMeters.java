package dev.rowgraph.autoconfigure.internal;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;

/** Records the statements and rows of each operation, beside the timer that every observation gets. */
public final class OperationMeters implements ObservationHandler<Observation.Context> {

    private final MeterRegistry registry;

    public OperationMeters(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
        return context instanceof MicrometerObserver.Context;
    }

    @Override
    public void onStop(Observation.Context context) {
        MicrometerObserver.Context counts = (MicrometerObserver.Context) context;
        Tags tags = Tags.of(context.getLowCardinalityKeyValues().stream()
                .map(pair -> Tag.of(pair.getKey(), pair.getValue()))
                .toList());
        registry.summary(MicrometerObserver.NAME + ".statements", tags).record((double) counts.statements);
        registry.summary(MicrometerObserver.NAME + ".rows", tags).record((double) counts.rows);
    }
}
