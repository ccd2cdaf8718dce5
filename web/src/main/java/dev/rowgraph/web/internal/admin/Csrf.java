package dev.rowgraph.web.internal.admin;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.security.web.csrf.CsrfToken;

/** The header that a write needs if Spring Security guards against forged requests. Else both parts are empty. */
record Csrf(String name, String token) {

    static Csrf of(HttpServletRequest request) {
        // By its name, since the class need not be there.
        Object token = request.getAttribute("org.springframework.security.web.csrf.CsrfToken");
        return token == null ? new Csrf("", "") : WithSpringSecurity.read(token);
    }

    private static final class WithSpringSecurity {
        static Csrf read(Object attribute) {
            CsrfToken token = (CsrfToken) attribute;
            return new Csrf(token.getHeaderName(), token.getToken());
        }
    }
}
