package dev.rowgraph.testkit.internal;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.EntityDefinition;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;

/** Matches the components that are, or make, beans which shape the store. */
public final class DomainComponents implements TypeFilter {
    private static final List<TypeFilter> KINDS = Stream.of(
                    EntityDefinition.class, ClassMapping.class, WriteListener.class)
            .<TypeFilter>map(AssignableTypeFilter::new)
            .toList();

    @Override
    public boolean match(MetadataReader component, MetadataReaderFactory readers) throws IOException {
        for (MethodMetadata method : component.getAnnotationMetadata().getAnnotatedMethods(Bean.class.getName())) {
            if (shapesTheStore(method.getReturnTypeName(), readers)) {
                return true;
            }
        }
        return shapesTheStore(component.getClassMetadata().getClassName(), readers);
    }

    private static boolean shapesTheStore(String className, MetadataReaderFactory readers) throws IOException {
        try {
            MetadataReader type = readers.getMetadataReader(className);
            for (TypeFilter kind : KINDS) {
                if (kind.match(type, readers)) {
                    return true;
                }
            }
            return false;
        } catch (FileNotFoundException primitiveOrArray) {
            return false;
        }
    }
}
