package dev.rowgraph.web.internal.http;

/** A request's body. It is read before a connection is taken, so that a slow client holds none. */
public interface RequestBody {
    /** The text of a JSON body. It can be asked for more than once. */
    String json();
}
