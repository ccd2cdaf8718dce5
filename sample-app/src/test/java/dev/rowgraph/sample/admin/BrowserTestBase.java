package dev.rowgraph.sample.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.util.FileSystemUtils;

/** Gives all tests one browser and one running sample. A test changes only rows that no other test reads. */
abstract class BrowserTestBase {

    static final Path FILES = Path.of("target", "browser-files").toAbsolutePath();

    Browser browser;
    Sample sample;

    private ExtensionContext.Store shared;

    @RegisterExtension
    final BeforeEachCallback start = context -> {
        assumeTrue(
                Browser.isInstalled() || "true".equals(System.getenv("CI")),
                "These tests need chromium and chromedriver on the PATH");
        shared = context.getRoot().getStore(ExtensionContext.Namespace.create(BrowserTestBase.class));
        browser = shared("browser", Browser.class, () -> new Browser(emptied(FILES)));
        sample = sample();
    };

    Sample sample() {
        return shared("open", Sample.class, () -> new Sample(List.of()));
    }

    /** JUnit closes it after the last test. */
    <T> T shared(String name, Class<T> type, Supplier<T> creator) {
        return shared.computeIfAbsent(name, key -> creator.get(), type);
    }

    private static Path emptied(Path folder) {
        try {
            FileSystemUtils.deleteRecursively(folder);
            return Files.createDirectories(folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void open(String screen) {
        String page = sample.origin() + "/rowgraph/";
        if (browser.address().startsWith(page)) {
            browser.jump(page + "nowhere", page + screen);
        } else {
            browser.open(page + screen);
        }
    }

    void upload(String csv) throws IOException {
        upload(csv.getBytes(StandardCharsets.UTF_8));
    }

    void upload(byte[] csv) throws IOException {
        browser.append(
                "CSV file",
                Files.write(Files.createTempFile(FILES, "upload", ".csv"), csv).toString());
        browser.click("Import");
    }

    @AfterEach
    void theConsoleIsClean() {
        if (browser != null) {
            assertThat(browser.errors()).isEmpty();
        }
    }
}
