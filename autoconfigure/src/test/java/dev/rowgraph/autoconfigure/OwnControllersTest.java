package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.Operation;
import dev.rowgraph.web.SpringDataPages;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.PagedModel;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.json.JsonMapper;

/** An application with a login, a context path, springdoc, and its own controllers, error handling and Jackson settings. */
@SpringBootTest(
        webEnvironment = RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "server.servlet.context-path=/app",
            "spring.flyway.enabled=false",
            "spring.liquibase.enabled=false",
            "spring.autoconfigure.exclude=org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "spring.data.jpa.repositories.enabled=false",
            "spring.sql.init.schema-locations=classpath:tenants.sql",
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "spring.jackson.default-property-inclusion=non_null",
            "spring.jackson.json.write.write-numbers-as-strings=true",
            "rowgraph.rest.expose=project,task",
            "rowgraph.rest.writable=project,task",
            "rowgraph.rest.hidden=member.password"
        })
class OwnControllersTest {
    interface Project {
        EntityType TYPE = EntityType.of("project");
        TextColumn NAME = TYPE.text("name");
        Column<Integer> BUDGET = TYPE.column("budget", Integer.class);
        ToMany TASKS = TYPE.toMany("tasks");
    }

    interface Member {
        EntityType TYPE = EntityType.of("member");
        ToOne MENTOR = TYPE.toOne("mentor");
    }

    @Configuration
    @EnableWebSecurity
    static class Tenants {
        private static final Map<String, String> TENANTS = Map.of("ann", "acme", "bob", "globex");

        @Bean
        SecurityFilterChain login(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        AccessPolicy ownTenantOnly() {
            return (caller, access) -> {
                String tenant = caller == null ? null : TENANTS.get(caller.getName());
                if (tenant == null) {
                    access.allowOnly();
                } else if (Set.of("project", "task").contains(access.type().name())) {
                    TextColumn column = access.type().text("tenant");
                    access.confineTo(column, tenant).hide(column);
                }
            };
        }

        @Bean
        AccessPolicy budgetsForManagers() {
            return (caller, access) -> {
                boolean manager = caller instanceof Authentication user
                        && user.getAuthorities().stream().anyMatch(role -> "ROLE_MANAGER".equals(role.getAuthority()));
                if (!manager && access.type().equals(Project.TYPE)) {
                    access.hide(Project.BUDGET).deny(Operation.DELETE);
                }
            };
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("ann")
                            .password("{noop}pw")
                            .roles("MANAGER")
                            .build(),
                    User.withUsername("bob").password("{noop}pw").build(),
                    User.withUsername("eve").password("{noop}pw").build());
        }
    }

    record Summary(String projectName, String remark) {}

    @RestController
    static class Own {
        private final EntityStore store;
        private final SpringDataPages pages;

        Own(EntityStore store, SpringDataPages pages) {
            this.store = store;
            this.pages = pages;
        }

        @GetMapping("/first-project")
        Entity firstProject() {
            return store.selectSingle(Select.from(Project.TYPE)
                    .where(Project.NAME.equalTo("Anvil"))
                    .include(Project.TASKS, tasks -> tasks.limit(1)));
        }

        @GetMapping("/members")
        Paged<Entity> members() {
            return store.page(Select.from(Member.TYPE).limit(1).follow(Member.MENTOR));
        }

        @GetMapping("/members/paged")
        PagedModel<Entity> pagedMembers(Pageable pageable) {
            return new PagedModel<>(pages.page(Select.from(Member.TYPE), pageable));
        }

        @GetMapping("/summaries")
        Paged<Summary> summaries() {
            return Paged.of(List.of(new Summary("Anvil", null)));
        }

        @GetMapping("/entities/task/count")
        String moreSpecific() {
            return "mine";
        }

        @GetMapping("/csrf")
        String csrf(CsrfToken token) {
            return token.getToken();
        }
    }

    @RestControllerAdvice
    static class OwnErrors {
        @ExceptionHandler
        ResponseEntity<String> any(Exception failure) {
            return ResponseEntity.status(418).body(failure.getMessage());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Tenants.class, Own.class, OwnErrors.class})
    static class Application {}

    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();

    @LocalServerPort
    private int port;

    private HttpRequest.Builder request(String user, String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/app" + path))
                .header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(user, "pw", null));
    }

    private String get(String user, String path) throws Exception {
        return told(client.send(request(user, path).build(), BodyHandlers.ofString()));
    }

    private HttpResponse<String> write(String user, String method, String path, String body) throws Exception {
        return client.send(
                request(user, path)
                        .header("Content-Type", "application/json")
                        .header("X-CSRF-TOKEN", get(user, "/csrf").substring(4))
                        .method(method, BodyPublishers.ofString(body.replace('\'', '"')))
                        .build(),
                BodyHandlers.ofString());
    }

    private static String told(HttpResponse<String> response) {
        return response.statusCode() + " " + response.body().replace('"', '\'');
    }

    @Test
    void eachTenantSeesAndWritesOnlyItsOwnRows() throws Exception {
        assertThat(get("nobody", "/entities/project")).startsWith("401");
        assertThat(get("eve", "/entities/project")).startsWith("404");

        HttpResponse<String> created =
                write("bob", "POST", "/entities/project", "{'name': 'Dome', 'tasks': [{'title': 'Dig'}]}");
        assertThat(told(created)).startsWith("201").doesNotContain("tenant", "budget");
        String path =
                created.headers().firstValue("Location").orElseThrow().replace("http://127.0.0.1:" + port + "/app", "");
        assertThat(get("bob", path + "/tasks")).contains("Dig");
        assertThat(get("ann", path)).startsWith("404");
        assertThat(get("ann", "/entities/project?include=tasks"))
                .contains("Anvil", "budget")
                .doesNotContain("Dome", "Dig");
        assertThat(get("bob", "/entities/task?include=project"))
                .contains("Dome")
                .doesNotContain("Anvil");

        assertThat(told(write("bob", "PATCH", "/entities/project/1", "{'name': 'Mine'}")))
                .startsWith("404");
        assertThat(told(write("bob", "POST", "/entities/task", "{'title': 'Spy', 'projectId': 1}")))
                .contains("missing-reference");
        assertThat(told(write("bob", "POST", "/entities/task", "{'title': 'Spy', 'tenant': 'acme'}")))
                .startsWith("422");
        assertThat(told(write("bob", "DELETE", path + "?cascade=tasks", ""))).startsWith("403");
    }

    @Test
    void anEntityIsWrittenAsInTheApiWhateverTheMappersSettings() throws Exception {
        assertThat(get("ann", "/first-project"))
                .isEqualTo(get("ann", "/entities/project/1?tasks.limit=1"))
                .contains("'budget':500", "'projectId':1", "'due':null")
                .doesNotContain("tenant");
        assertThat(get("bob", "/first-project")).contains("Anvil").doesNotContain("budget");
    }

    @Test
    void aCycleEndsAndATypeNeedNotBeExposed() throws Exception {
        assertThat(get("ann", "/members"))
                .startsWith("200 {'items':[{'id':1,'name':'Ann','mentorId':2,"
                        + "'mentor':{'id':2,'name':'Bob','mentorId':1,'mentor':{'id':1,'name':'Ann','mentorId':2}}}],")
                .contains("'hasMore':true", "'next':");
    }

    @Test
    void outsideARequestNobodyIsTheCaller(@Autowired JsonMapper mapper, @Autowired EntityStore store) {
        Entity project = store.selectSingle(Select.from(Project.TYPE).where(Project.NAME.equalTo("Anvil")));
        assertThat(mapper.writeValueAsString(project)).contains("Anvil").doesNotContain("budget");
        assertThat(mapper.valueToTree(project).has("name")).isTrue();
    }

    @Test
    void aPageableIsAppliedButCannotSortByWhatIsHidden(@Autowired SpringDataPages pages) throws Exception {
        assertThat(get("ann", "/members/paged?page=1&size=1&sort=mentor.name,desc"))
                .contains("'content':[{'id':2,'name':'Bob','mentorId':1}]", "'total_elements':'2'");
        assertThat(get("ann", "/members/paged?sort=password")).contains("400", "no attribute or relation 'password'");
        Slice<Entity> slice = pages.slice(Select.from(Member.TYPE), PageRequest.of(0, 1));
        assertThat(slice.hasNext()).isTrue();
        assertThatThrownBy(() -> pages.apply(
                        Select.from(Member.TYPE), Sort.by(Sort.Order.asc("name").ignoreCase())))
                .isInstanceOf(ResponseStatusException.class);
    }

    @Test
    void theApplicationKeepsItsRoutesErrorsAndSettings() throws Exception {
        assertThat(get("ann", "/entities/task/count")).isEqualTo("200 mine");
        assertThat(get("ann", "/summaries")).contains("{'items':[{'project_name':'Anvil'}],", "'hasMore':false");
        assertThat(get("ann", "/elsewhere")).startsWith("418");
        assertThat(get("ann", "/entities/task?limit=x"))
                .startsWith("400")
                .contains("'status':400,'code':'bad-request'");
    }

    @Test
    void springdocDescribesTheApplicationAndRowgraphItself() throws Exception {
        assertThat(get("ann", "/v3/api-docs"))
                .startsWith("200")
                .contains("'/summaries'")
                .doesNotContain("{type}", "/entities/**");
        assertThat(get("ann", "/entities/openapi.json"))
                .contains(port + "/app'", "'/entities/project'")
                .doesNotContain("/summaries");
    }
}
