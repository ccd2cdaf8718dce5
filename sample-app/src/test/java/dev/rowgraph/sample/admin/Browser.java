package dev.rowgraph.sample.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, used as a person would: controls are found by their labels, and every step waits for the page. */
final class Browser implements AutoCloseable {

    private static final Optional<File> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = onPath("chromedriver");

    /** The last visible control with this label or text. While a dialog is open, only its own count. */
    private static final String FIND_CONTROL = """
            const [selector, name] = arguments;
            const tidy = (text) => text?.replace(/\\s+/g, ' ').trim();
            const names = (each) => [each.ariaLabel, each.labels?.[0]?.textContent, each.textContent].map(tidy);
            return [...(document.querySelector('dialog[open]') ?? document).querySelectorAll(selector)]
                .findLast((each) => each.checkVisibility() && !each.matches(':disabled') && names(each).includes(name));
            """;

    private static final String JUMP = """
            return import(document.querySelector('link[href$="/router.js"]').href).then(({ navigate }) => {
                const ask = window.confirm;
                window.confirm = () => true;
                arguments[0].forEach((address) => navigate(address));
                window.confirm = ask;
            });
            """;

    private static final String RECORD_WRITES = """
            const send = window.fetch;
            window.writes = [];
            window.fetch = (address, options) => {
                if (options.method) window.writes.push(options.method + ' ' + address);
                return send(address, options);
            };
            """;

    private final ChromeDriver driver;

    Browser(Path downloads) {
        LoggingPreferences logging = new LoggingPreferences();
        logging.enable(LogType.BROWSER, Level.SEVERE);
        ChromeOptions options = new ChromeOptions();
        options.setBinary(CHROMIUM.orElseThrow());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--lang=en-US",
                "--force-prefers-reduced-motion",
                "--window-size=1200,1100");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.password_manager_leak_detection",
                        false));
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.IGNORE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logging);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.orElseThrow())
                        .build(),
                options);
    }

    static boolean isInstalled() {
        return CHROMIUM.isPresent() && DRIVER.isPresent();
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    static void eventually(ThrowingRunnable check) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(25))
                .atMost(Duration.ofSeconds(Long.getLong("browser.patience", 30)))
                .untilAsserted(() -> {
                    try {
                        check.run();
                    } catch (WebDriverException notYet) {
                        throw new AssertionError(notYet.getRawMessage(), notYet);
                    }
                });
    }

    ChromeDriver driver() {
        return driver;
    }

    void open(String address) {
        driver.get(address);
    }

    /** Goes to each address through the loaded page's router, dropping edits. This is much faster than a new load. */
    void jump(String... addresses) {
        driver.executeScript(JUMP, List.of(addresses));
    }

    String address() {
        return driver.getCurrentUrl();
    }

    void click(String name) {
        eventually(() -> control("a, button, input, label", name).click());
    }

    /** Replaces what an input holds. */
    void type(String label, CharSequence... keys) {
        eventually(() -> input(label)
                .sendKeys(Stream.concat(Stream.of(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE), Stream.of(keys))
                        .toArray(CharSequence[]::new)));
    }

    /** Adds keys to what an input holds, such as a date's digits or a file's path. */
    void append(String label, CharSequence... keys) {
        eventually(() -> input(label).sendKeys(keys));
    }

    void press(CharSequence... keys) {
        driver.switchTo().activeElement().sendKeys(keys);
    }

    void choose(String label, String option) {
        eventually(() -> input(label)
                .findElement(By.xpath("option[normalize-space()='" + option + "']"))
                .click());
    }

    /** Searches in a picker, and clicks the option that starts with the text. */
    void pick(String label, String search, String option) {
        type(label, search);
        eventually(() -> driver.findElement(By.xpath(
                        "//*[@aria-busy='false']//*[@role='option'][starts-with(normalize-space(), '" + option + "')]"))
                .click());
    }

    void holds(String label, String value) {
        eventually(() -> assertThat(input(label).getDomProperty("value")).isEqualTo(value));
    }

    /** Checks the error that describes an input. */
    void complains(String label, String error) {
        eventually(() -> {
            assertThat(input(label).getDomAttribute("aria-invalid")).isEqualTo("true");
            assertThat(texts("#" + input(label).getDomAttribute("aria-describedby")))
                    .containsExactly(error);
        });
    }

    /** Waits until the elements have exactly these texts. */
    void shows(String selector, String... texts) {
        eventually(() -> assertThat(texts(selector)).containsExactly(texts));
    }

    /** Waits until the first of the elements has these texts somewhere. */
    void mentions(String selector, String... parts) {
        eventually(() -> assertThat(texts(selector)).first().asString().contains(parts));
    }

    @SuppressWarnings("unchecked")
    List<String> texts(String selector) {
        return (List<String>) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map((each) => (each.innerText ?? each.textContent).replace(/\\s+/g, ' ').trim())",
                selector);
    }

    /** The method and path of each write that the page sends during the steps. */
    @SuppressWarnings("unchecked")
    List<String> writesDuring(Runnable steps) {
        driver.executeScript(RECORD_WRITES);
        steps.run();
        return (List<String>) driver.executeScript("return window.writes");
    }

    /** Exceptions and breaches of the Content-Security-Policy since the last call, but not the API's refusals. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource") || message.contains("/-/"))
                .toList();
    }

    private WebElement input(String label) {
        return control("input, select, textarea", label);
    }

    private WebElement control(String selector, String name) {
        WebElement found = (WebElement) driver.executeScript(FIND_CONTROL, selector, name);
        assertThat(found).as("the control '%s'", name).isNotNull();
        return found;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
