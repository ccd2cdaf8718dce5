package dev.rowgraph.sample.admin;

import static dev.rowgraph.sample.admin.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.Operation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.api.migration.BaseJavaMigration;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

/** The page in a large application with a login, context and servlet paths, and paths of its own. */
class GuardedApplicationTest extends BrowserTestBase {

    @EnableWebSecurity
    static class Guards {

        /** Under the name localhost, the CSRF token is in a cookie. */
        @Bean
        @Order(1)
        SecurityFilterChain withCookie(HttpSecurity http) {
            return withSession(
                    http.securityMatcher(request -> request.getServerName().equals("localhost"))
                            .csrf(csrf -> csrf.spa()));
        }

        @Bean
        SecurityFilterChain withSession(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name).password("{noop}" + name).build();
        }

        @Bean
        AccessPolicy guestsOnlyRead() {
            return (caller, access) -> {
                if (caller.getName().equals("guest")) {
                    access.allowOnly(
                            access.type().name().equals("comment")
                                    ? new Operation[0]
                                    : new Operation[] {Operation.READ});
                }
            };
        }

        @Bean
        JavaMigration manyTables() {
            return new V101__ManyTables();
        }
    }

    /** A tree of 500 tables, each with up to 20 children. */
    static class V101__ManyTables extends BaseJavaMigration {
        @Override
        public void migrate(Context context) {
            JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(context.getConnection(), true));
            jdbc.execute("create table part0 (id int primary key)");
            for (int i = 1; i < 500; i++) {
                jdbc.execute("create table part" + i + " (id int primary key, owner_id int references part"
                        + (i - 1) / 20 + ")");
            }
        }
    }

    @Override
    Sample sample() {
        return shared(
                "guarded",
                Sample.class,
                () -> new Sample(
                        List.of(Guards.class),
                        "--server.servlet.context-path=/shop",
                        "--spring.mvc.servlet.path=/v",
                        // Without a servlet for its path, the login page would not be reached.
                        "--server.servlet.register-default-servlet=true",
                        "--rowgraph.admin.path=/back/office/",
                        "--rowgraph.rest.path=/api/v1",
                        "--rowgraph.rest.hidden=member.email"));
    }

    private void signIn(String origin, String user, String screen) {
        // A request of the page before could otherwise start a session of its own.
        browser.open("about:blank");
        browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        browser.open(origin + "/shop/v/back/office/" + screen);
        browser.type("Username", user);
        browser.type("Password", user, Keys.ENTER);
    }

    @Test
    void writesWithTheSessionsToken() throws IOException {
        signIn(sample.origin(), "editor", "label/bug/edit");
        browser.type("Color", "#010101", Keys.ENTER);
        browser.mentions(".values", "#010101");
        assertThat(browser.address()).endsWith("/shop/v/back/office/label/bug");

        browser.open(sample.origin() + "/shop/v/back/office/label/-/import");
        upload("name\nguarded\n");
        browser.click("Open guarded");
        browser.click("Delete");
        browser.mentions("dialog", "No row that you can see depends on it");
        browser.click("Delete");
        browser.shows(".toast", "Deleted guarded");
    }

    @Test
    void writesWithTheCookiesToken() {
        signIn(sample.origin().replace("127.0.0.1", "localhost"), "editor", "label/docs/edit");
        browser.type("Color", "#020202", Keys.ENTER);
        browser.mentions(".values", "#020202");
    }

    @Test
    void keepsEditsThroughANewLogin() {
        signIn(sample.origin(), "editor", "label/design/edit");
        browser.type("Color", "#030303");
        browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        browser.click("Save");
        browser.mentions("[role=alert]", "You are not signed in any more");

        String editing = browser.driver().getWindowHandle();
        browser.driver().switchTo().newWindow(WindowType.TAB);
        signIn(sample.origin(), "editor", "label");
        browser.shows("h1", "Label");
        browser.driver().close();
        browser.driver().switchTo().window(editing);

        browser.click("Save");
        browser.mentions(".values", "#030303");
    }

    @Test
    void offersOnlyWhatTheCallerMayDo() {
        signIn(sample.origin(), "guest", "member");
        browser.shows(".heading .actions a", "Relations", "Export");
        browser.click("Open Mei Tanaka");
        browser.shows(".collection h2", "Profile", "Tasks by assignee");
        browser.shows("main [aria-busy=true]");
        browser.shows("main .button", "Open as table");
        assertThat(browser.texts("dt")).contains("Name").doesNotContain("Email");

        browser.open(browser.address() + "/edit");
        browser.shows(".empty h2", "Not available");
    }

    @Test
    void walksALargeSchemaFromNeighbourToNeighbour() {
        signIn(sample.origin(), "guest", "?focus=part499");
        browser.shows(".diagram text:not(.initial)", "Part499", "Part24");
        browser.click("Relations of Part24");
        browser.shows("[aria-label=Relations] h2", "Part24 and its neighbours");
        assertThat(browser.texts(".diagram .box")).hasSize(17);
        browser.shows(".beyond summary", "4 more neighbours");

        browser.type("Filter types", "part377");
        browser.shows(".diagram text:not(.initial)", "Part377", "Part18");
        eventually(
                () -> assertThat(browser.texts(".types li")).containsExactly("Part377 0 rows · 2 columns · read-only"));
    }
}
