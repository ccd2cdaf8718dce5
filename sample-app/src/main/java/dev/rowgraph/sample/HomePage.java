package dev.rowgraph.sample;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Sends a browser from the root to the admin page. */
@Component
@ConditionalOnBooleanProperty("rowgraph.admin.enabled")
class HomePage implements WebMvcConfigurer {

    private final String adminPath;

    HomePage(@Value("${spring.mvc.servlet.path:}/${rowgraph.admin.path:/rowgraph}") String adminPath) {
        this.adminPath = adminPath;
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/", ("/" + adminPath + "/").replaceAll("/+", "/"));
    }
}
