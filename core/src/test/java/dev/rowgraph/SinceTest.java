package dev.rowgraph;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Holds the {@code @since} tags and {@link Beta} marks of every module to what the first release had. */
class SinceTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Set<String> UNPUBLISHED = Set.of("benchmarks", "sample-app", "test-support");
    private static final Pattern SINCE = Pattern.compile("@since (\\d+\\.\\d+)");
    private static final String FIRST = "1.0";

    /** @param since its own tag, or else that of the type around it; empty if there is none */
    private record Api(String signature, String since, boolean beta) {}

    @Test
    void everyPublicTypeAndMemberSaysWhenItCame() throws IOException {
        Set<String> released = released();
        List<Api> api = declared();

        assertThat(api).map(Api::signature).contains("EntityStore#find(Key)", "RemoteEntityStore$Builder");
        assertThat(api.stream().filter(each -> each.since().isEmpty()))
                .as("without @since")
                .isEmpty();
        assertThat(api.stream().filter(each -> each.since().equals(FIRST) != released.contains(each.signature())))
                .as("new without a later @since, or released with one")
                .isEmpty();
        assertThat(api.stream().filter(each -> each.beta() && each.since().equals(FIRST)))
                .as("released, and then marked @Beta")
                .isEmpty();
    }

    private static Set<String> released() throws IOException {
        return Files.readAllLines(ROOT.resolve("compatibility/releases/1.0.0/recorded/java-api.txt")).stream()
                .filter(line -> line.contains(" :: "))
                .map(line -> line.substring(0, line.indexOf(" :: ")).split("(?=\\()", 2))
                .map(parts -> parts[0].replaceAll("\\w+\\.", "") + (parts.length == 1 ? "" : plain(parts[1])))
                .collect(toSet());
    }

    /** Parameters without generics, annotations, packages or outer classes. */
    private static String plain(String parameters) {
        String erased = parameters.replaceAll("<[^<>]*>", "");
        return erased.equals(parameters)
                ? erased.replace("...", "[]").replaceAll("@\\w+|\\w+[.$]|\\s", "")
                : plain(erased);
    }

    private static List<Api> declared() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources()));
            List<Api> api = new ArrayList<>();
            for (CompilationUnitTree file : task.parse()) {
                collect(Trees.instance(task), new TreePath(file), file.getTypeDecls(), new Api("", "", false), api);
            }
            return api;
        }
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : ROOT.toFile().list()) {
            Path main = ROOT.resolve(module).resolve("src/main/java");
            if (!UNPUBLISHED.contains(module) && Files.isDirectory(main)) {
                try (Stream<Path> all = Files.walk(main)) {
                    all.filter(file -> file.toString().endsWith(".java")
                                    && !main.relativize(file).toString().contains("internal"))
                            .forEach(sources::add);
                }
            }
        }
        return sources;
    }

    private static void collect(Trees trees, TreePath parent, List<? extends Tree> members, Api outer, List<Api> api) {
        boolean inInterface = parent.getLeaf().getKind() == Tree.Kind.INTERFACE
                || parent.getLeaf().getKind() == Tree.Kind.ANNOTATION_TYPE;
        for (Tree member : members) {
            ModifiersTree modifiers;
            String name;
            if (member instanceof ClassTree type) {
                modifiers = type.getModifiers();
                name = (outer.signature().isEmpty() ? "" : "$") + type.getSimpleName();
            } else if (member instanceof MethodTree method) {
                modifiers = method.getModifiers();
                name = "#" + (method.getReturnType() == null ? "new" : method.getName())
                        + plain(method.getParameters().stream()
                                .map(parameter -> parameter.getType().toString())
                                .collect(joining(",", "(", ")")));
            } else if (member instanceof VariableTree field) {
                modifiers = field.getModifiers();
                name = "#" + field.getName();
            } else {
                continue;
            }
            Set<Modifier> flags = modifiers.getFlags();
            boolean visible = inInterface
                    ? !flags.contains(Modifier.PRIVATE)
                    : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
            // An override is as old as what it overrides.
            if (visible && !has(modifiers, "Override")) {
                TreePath path = new TreePath(parent, member);
                Matcher tag = SINCE.matcher(String.valueOf(trees.getDocComment(path)));
                Api found = new Api(
                        outer.signature() + name,
                        tag.find() ? tag.group(1) : outer.since(),
                        outer.beta() || has(modifiers, "Beta"));
                api.add(found);
                if (member instanceof ClassTree type) {
                    collect(trees, path, type.getMembers(), found, api);
                }
            }
        }
    }

    private static boolean has(ModifiersTree modifiers, String annotation) {
        return modifiers.getAnnotations().stream()
                .anyMatch(each -> each.getAnnotationType().toString().equals(annotation));
    }
}
