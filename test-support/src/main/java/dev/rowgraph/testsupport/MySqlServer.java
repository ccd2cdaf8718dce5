package dev.rowgraph.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/** Runs the MySQL program that {@code -Dmysqld} names, since Maven provides none, on a new data directory. */
final class MySqlServer {
    private static final String PROGRAM = System.getProperty("mysqld", "");
    private static final Duration LONGEST_START = Duration.ofMinutes(2);
    private static final List<String> OPTIONS = List.of(
            "--user=" + System.getProperty("user.name"),
            "--bind-address=127.0.0.1",
            "--mysqlx=OFF",
            "--loose-restrict-fk-on-non-standard-key=OFF",
            "--character-set-server=utf8mb4",
            "--skip-log-bin",
            "--max-allowed-packet=16M",
            "--innodb-flush-log-at-trx-commit=0",
            "--innodb-flush-method=nosync",
            "--innodb-file-per-table=0",
            "--innodb-doublewrite=0",
            "--default-time-zone=-03:30",
            "--lock-wait-timeout=20");

    private static @Nullable MySqlServer running;

    private final Path home = Files.createTempDirectory("rowgraph-mysql");
    private final Path log = home.resolve("log");
    private final int port = freePort();

    private MySqlServer() throws IOException {}

    static boolean isAskedFor() {
        return !PROGRAM.isBlank();
    }

    static synchronized int port() {
        if (running == null) {
            try {
                MySqlServer server = new MySqlServer();
                server.start();
                running = server;
            } catch (IOException e) {
                throw new UncheckedIOException("MySQL did not start", e);
            }
        }
        return running.port;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private void start() throws IOException {
        if (launch("--initialize-insecure").onExit().join().exitValue() != 0) {
            throw new IOException(Files.readString(log));
        }
        Process server = launch("--port=" + port, "--socket=" + home.resolve("socket"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(server)));
        long end = System.nanoTime() + LONGEST_START.toNanos();
        while (!Files.readString(log).contains("ready for connections")) {
            if (!server.isAlive() || System.nanoTime() > end) {
                throw new IOException(Files.readString(log));
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    private Process launch(String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(PROGRAM, "--no-defaults", "--datadir=" + home.resolve("data")));
        command.addAll(OPTIONS);
        command.addAll(List.of(options));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private void remove(Process server) {
        server.destroyForcibly().onExit().join();
        FileSystemUtils.deleteRecursively(home.toFile());
    }
}
