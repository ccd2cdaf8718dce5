package dev.rowgraph.sample;

import static org.springframework.web.util.HtmlUtils.htmlEscape;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Shows the API's OpenAPI document in Swagger UI, which comes from a WebJar. */
@RestController
class ApiViewer {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Rowgraph API</title>
            <link rel="icon" href="webjars/swagger-ui/favicon-32x32.png">
            <link rel="stylesheet" href="webjars/swagger-ui/swagger-ui.css">
            <main data-url="%s"></main>
            <script src="webjars/swagger-ui/swagger-ui-bundle.js"></script>
            <script>
              const domNode = document.querySelector("main");
              SwaggerUIBundle({ domNode, url: domNode.dataset.url, docExpansion: "none", tryItOutEnabled: true });
            </script>
            </html>
            """;

    private final String document;

    ApiViewer(@Value("${rowgraph.rest.path:/entities}") String apiPath) {
        document = ("/" + apiPath + "/openapi.json").replaceAll("/+", "/");
    }

    @GetMapping(path = "/openapi", produces = MediaType.TEXT_HTML_VALUE)
    String page(HttpServletRequest request) {
        return PAGE.formatted(htmlEscape(request.getContextPath() + document));
    }
}
