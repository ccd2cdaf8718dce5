package dev.rowgraph.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.xml.DomUtils;
import org.w3c.dom.Element;

/** Reads the facts that need nothing to run, from the class path and the POMs. */
final class Artifacts {
    static final Resource PLUGIN_DESCRIPTOR = new ClassPathResource("META-INF/maven/plugin.xml");

    private static final String UNPUBLISHED = "dev\\.rowgraph\\.(sample|testsupport|benchmarks|compatibility)\\..*";

    private Artifacts() {}

    static Facts javaApi(Release release) throws Exception {
        List<String> implementedByRowgraph = release.inputLines("implemented-by-rowgraph.txt");
        Facts facts = new Facts();
        for (String className : classNames("dev/rowgraph")) {
            if (className.contains(".internal.") || className.matches(UNPUBLISHED)) {
                continue;
            }
            Class<?> type = load(className);
            if (Signatures.isVisible(type)) {
                String name = Signatures.shorten(className);
                String location =
                        type.getProtectionDomain().getCodeSource().getLocation().getPath();
                facts.offer(name, "is in the module " + location.replaceAll(".*/([^/]+)/target/.*", "$1"));
                new Signatures(facts, type, name).describe(!implementedByRowgraph.contains(name));
            }
        }
        return facts;
    }

    static Facts modules(Path checkout) throws Exception {
        Element parent = xml(Files.newInputStream(checkout.resolve("pom.xml")));
        String moduleName =
                parent.getElementsByTagName("Automatic-Module-Name").item(0).getTextContent();
        Facts facts = new Facts();
        for (Element module : children(parent, "modules")) {
            Element pom = xml(Files.newInputStream(
                    checkout.resolve(module.getTextContent()).resolve("pom.xml")));
            if (setting(pom, parent, "maven.deploy.skip").equals("true")) {
                continue;
            }
            String artifact = text(pom, "groupId", text(parent, "groupId", "")) + ":" + text(pom, "artifactId", "");
            facts.offer(artifact, "is published as a " + text(pom, "packaging", "jar"));
            facts.offer(
                    artifact,
                    "has the module name " + moduleName.replace("${module.name}", setting(pom, parent, "module.name")));
            facts.offer(artifact, "runs on Java " + setting(pom, parent, "java.version"));
            for (Element dependency : children(pom, "dependencies")) {
                // Programs compile against these without naming them. Other libraries may be replaced.
                if (text(dependency, "groupId", "").matches("dev\\.rowgraph|org\\.springframework.*")
                        && text(dependency, "scope", "compile").equals("compile")
                        && text(dependency, "optional", "false").equals("false")) {
                    facts.offer(artifact, "brings " + text(dependency, "artifactId", ""));
                }
            }
        }
        return facts;
    }

    static Facts plugin() throws Exception {
        Element plugin = xml(PLUGIN_DESCRIPTOR.getInputStream());
        Facts facts = new Facts();
        for (Element mojo : children(plugin, "mojos")) {
            String goal = text(plugin, "goalPrefix", "") + ":" + text(mojo, "goal", "");
            facts.offer(goal, "runs in the phase " + text(mojo, "phase", "none"));
            for (Element parameter : children(mojo, "parameters")) {
                String name = text(parameter, "name", "");
                if (text(parameter, "editable", "").equals("true")) {
                    facts.offer(goal + " " + name, "is a " + text(parameter, "type", ""));
                    if (text(parameter, "required", "").equals("true")) {
                        facts.demand(goal, "requires " + name);
                    }
                    for (Element setting : children(mojo, "configuration")) {
                        if (setting.getTagName().equals(name)) {
                            facts.offer(goal + " " + name, "is set by " + setting.getTextContent());
                            facts.offer(
                                    goal + " " + name, "defaults to '" + setting.getAttribute("default-value") + "'");
                        }
                    }
                }
            }
        }
        return facts;
    }

    static Facts migrations() throws Exception {
        Facts facts = new Facts();
        for (Resource migration : resources("db/**/*.sql")) {
            // Git may change the line ends, which Flyway ignores too.
            byte[] text =
                    migration.getContentAsString(UTF_8).replace("\r\n", "\n").getBytes(UTF_8);
            facts.offer(
                    migration.getURL().getPath().replaceAll(".*/db/", "db/"),
                    "has the SHA-256 "
                            + HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(text)));
        }
        return facts;
    }

    static List<String> classNames(String folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (Resource file : resources(folder + "/**/*.class")) {
            String path = file.getURL().getPath();
            names.add(path.substring(path.lastIndexOf(folder + "/"), path.length() - ".class".length())
                    .replace('/', '.'));
        }
        return names;
    }

    static Class<?> load(String className) throws ClassNotFoundException {
        return Class.forName(className, false, Artifacts.class.getClassLoader());
    }

    static Resource[] resources(String pattern) throws IOException {
        return new PathMatchingResourcePatternResolver().getResources("classpath*:" + pattern);
    }

    private static Element xml(InputStream file) throws Exception {
        try (file) {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file)
                    .getDocumentElement();
        }
    }

    private static String setting(Element pom, Element parent, String property) {
        return text(
                DomUtils.getChildElementByTagName(pom, "properties"),
                property,
                text(DomUtils.getChildElementByTagName(parent, "properties"), property, ""));
    }

    private static String text(Element element, String child, String otherwise) {
        return Objects.requireNonNullElse(DomUtils.getChildElementValueByTagName(element, child), otherwise);
    }

    private static List<Element> children(Element element, String list) {
        Element holder = DomUtils.getChildElementByTagName(element, list);
        return holder == null ? List.of() : DomUtils.getChildElements(holder);
    }
}
