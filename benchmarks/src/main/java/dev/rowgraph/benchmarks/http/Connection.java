package dev.rowgraph.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** Just enough of HTTP/1.1. A full client shares the cores with the server, and would blur the differences. */
final class Connection implements Closeable {
    private static final String LENGTH = "Content-Length: ";

    private final Socket socket;
    private final InputStream in;

    Connection(int port) {
        try {
            socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(30_000);
            in = new BufferedInputStream(socket.getInputStream(), 65_536);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A GET, or a POST of the JSON. */
    static byte[] request(String path, byte @Nullable [] json) {
        String head = " " + path + " HTTP/1.1\r\nHost: localhost\r\nAccept: application/json\r\n";
        if (json == null) {
            return ("GET" + head + "\r\n").getBytes(UTF_8);
        }
        return ("POST" + head + "Content-Type: application/json\r\n" + LENGTH + json.length + "\r\n\r\n"
                        + new String(json, UTF_8))
                .getBytes(UTF_8);
    }

    /** The body of the answer, which must be a success. */
    byte[] send(byte[] request) {
        try {
            socket.getOutputStream().write(request);
            String status = line();
            int length = -1;
            for (String header = line(); !header.isEmpty(); header = line()) {
                if (header.startsWith(LENGTH)) {
                    length = Integer.parseInt(header.substring(LENGTH.length()));
                }
            }
            byte[] body = length < 0 ? chunks() : in.readNBytes(length);
            if (!status.startsWith("HTTP/1.1 2")) {
                throw new IllegalStateException(status + new String(body, UTF_8));
            }
            return body;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] chunks() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int size;
        do {
            size = Integer.parseInt(line(), 16);
            body.write(in.readNBytes(size));
            line();
        } while (size > 0);
        return body.toByteArray();
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\r'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The server closed the connection");
            }
            line.append((char) next);
        }
        in.skipNBytes(1);
        return line.toString();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
