package dev.rowgraph.sample;

import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Logs the address to open. */
@Component
class Welcome implements ApplicationListener<ApplicationReadyEvent> {

    private static final Log LOG = LogFactory.getLog(Welcome.class);

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        Environment environment = event.getApplicationContext().getEnvironment();
        String port = environment.getProperty("local.server.port");
        if (port != null) {
            String address = environment.getProperty("server.address", "");
            String host = List.of("", "0.0.0.0", "::").contains(address)
                    ? "localhost"
                    : address.contains(":") ? "[" + address + "]" : address;
            String root = "http://" + host + ":" + port + environment.getProperty("server.servlet.context-path", "");
            LOG.info("Open " + root + "/ in a browser. The API is at " + root
                    + environment.getProperty("rowgraph.rest.path", "/entities"));
        }
    }
}
