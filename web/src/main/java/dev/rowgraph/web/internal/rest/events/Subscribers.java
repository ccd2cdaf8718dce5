package dev.rowgraph.web.internal.rest.events;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.Sight;
import dev.rowgraph.web.internal.gateway.Feed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Serves all subscribers of one API from one thread, which asks the database for news while there are any. */
public final class Subscribers implements AutoCloseable {
    private static final Log LOG = LogFactory.getLog(Subscribers.class);

    /**
     * @param poll the pause after a round in which nobody had more to get
     * @param heartbeat the silence after which a subscriber gets its position, so that proxies keep the connection
     * @param patience how long a subscriber may take nothing of what waits for it
     * @param lifetime after this the client must connect again, which checks its login and its rules anew
     */
    public record Times(Duration poll, Duration heartbeat, Duration patience, Duration lifetime) {
        public static final Times USUAL = new Times(
                Duration.ofMillis(200), Duration.ofSeconds(15), Duration.ofSeconds(30), Duration.ofMinutes(5));
    }

    /** Subscribers who are alike in this get the same bytes, from one read. */
    private record Need(long position, Sight sight) {}

    private final Times times;
    private final Set<Subscriber> all = ConcurrentHashMap.newKeySet();
    private boolean running;
    private boolean closed;

    public Subscribers(Times times) {
        this.times = times;
    }

    /** Takes over an answer whose first page has been written. */
    public void adopt(EventStream stream, HttpServletRequest request, HttpServletResponse response) {
        Feed feed = stream.feed();
        if (feed == null || !request.isAsyncSupported() || !request.getMethod().equals("GET")) {
            return;
        }
        try {
            // Through the filters' wrappers, some of which add their headers now.
            response.flushBuffer();
            Subscriber subscriber = new Subscriber(request.startAsync(), stream.first());
            subscriber.listen();
            if (!add(subscriber, feed)) {
                subscriber.end();
            }
        } catch (IOException hungUp) {
            LOG.debug("The client did not take the answer", hungUp);
        }
    }

    private synchronized boolean add(Subscriber subscriber, Feed feed) {
        if (closed) {
            return false;
        }
        all.add(subscriber);
        if (!running) {
            running = true;
            // It must not inherit this request's login or tenant.
            Thread thread = new Thread(null, () -> run(feed), "rowgraph-feed", 0, false);
            thread.setDaemon(true);
            thread.start();
        }
        return true;
    }

    public int count() {
        return all.size();
    }

    private synchronized boolean goesOn() {
        all.removeIf(Subscriber::hasEnded);
        running = !all.isEmpty();
        return running;
    }

    private void run(Feed feed) {
        boolean failing = false;
        while (goesOn()) {
            boolean more = false;
            all.forEach(this::lookAfter);
            try {
                more = deliver(feed);
                failing = false;
            } catch (RuntimeException | OutOfMemoryError failure) {
                if (!failing) {
                    LOG.warn("The change feed cannot be read. Its subscribers wait until it can.", failure);
                }
                failing = true;
            }
            LockSupport.parkNanos(more ? 0 : times.poll().toNanos());
        }
    }

    private void lookAfter(Subscriber subscriber) {
        boolean idle = subscriber.isIdle();
        Duration silence = subscriber.sinceLastWrite();
        if (subscriber.age().compareTo(times.lifetime()) > 0 || (!idle && silence.compareTo(times.patience()) > 0)) {
            subscriber.end();
        } else if (idle && silence.compareTo(times.heartbeat()) > 0) {
            subscriber.send(EventStream.position(subscriber.position()), subscriber.position());
        }
    }

    /** Gives one page to each subscriber who can take it, and says whether any has more to get. */
    private boolean deliver(Feed feed) {
        long end = feed.end();
        Map<Need, List<Subscriber>> waiting = all.stream()
                .filter(subscriber -> subscriber.isIdle() && subscriber.position() < end)
                .collect(Collectors.groupingBy(subscriber -> new Need(subscriber.position(), subscriber.sight())));
        boolean more = false;
        for (Map.Entry<Need, List<Subscriber>> alike : waiting.entrySet()) {
            more |= deliver(feed, alike.getKey(), alike.getValue());
        }
        return more;
    }

    /** A subscriber that cannot be served is ended. When it connects again, it is told why. */
    private static boolean deliver(Feed feed, Need need, List<Subscriber> subscribers) {
        try {
            ChangePage page = feed.after(need.position(), need.sight(), EventStream.PAGE);
            if (page != null) {
                byte[] events = EventStream.events(page);
                subscribers.forEach(subscriber -> subscriber.send(events, page.next()));
                return page.hasMore();
            }
        } catch (RuntimeException failure) {
            LOG.warn("Changes could not be read for a subscriber", failure);
        }
        subscribers.forEach(Subscriber::end);
        return false;
    }

    /** Ends every answer, for which a graceful shutdown would wait. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        all.forEach(Subscriber::end);
    }
}
