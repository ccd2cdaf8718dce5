package dev.rowgraph.swing;

import dev.rowgraph.model.Value;
import java.awt.BorderLayout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;

/** Shows the size of a binary value, and moves it from and to files, off the event thread. */
@SuppressWarnings("serial")
final class BinaryField extends JPanel {
    /** For a column without a limit of its own; the value is held in memory. */
    private static final int MOST_BYTES = 64 * 1024 * 1024;

    private interface FileWork {
        Runnable run() throws IOException;
    }

    private final Value<byte[]> value;
    private final int limit;
    private final JLabel size = Look.label("");
    private final JButton load = Look.flat(new JButton(Texts.get("binary.load")));
    private final JButton save = Look.flat(new JButton(Texts.get("binary.save")));
    private final JButton clear = Look.flat(new JButton(Texts.get("binary.clear")));
    private final Notice notice = Notice.underField();

    BinaryField(Value<byte[]> value, OptionalInt maxLength) {
        super(new BorderLayout());
        this.value = value;
        limit = Math.min(maxLength.orElse(MOST_BYTES), MOST_BYTES);
        add(Look.row(load, save, clear));
        add(size, BorderLayout.NORTH);
        add(notice, BorderLayout.SOUTH);
        load.addActionListener(event -> choose(JFileChooser.OPEN_DIALOG).ifPresent(this::load));
        save.addActionListener(event -> choose(JFileChooser.SAVE_DIALOG)
                .filter(file -> !Files.exists(file) || PanelOptions.ask(this, Texts.get("confirm.overwrite", file)))
                .ifPresent(this::save));
        clear.addActionListener(event -> value.clear());
        Fields.follow(value, this::showValue);
    }

    @Override
    public void setEnabled(boolean enabled) {
        super.setEnabled(enabled);
        showValue();
    }

    void load(Path file) {
        inBackground(() -> {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(limit + 1);
                return bytes.length > limit
                        ? () -> notice.say(Texts.get("binary.too-large", limit))
                        : () -> value.set(bytes);
            }
        });
    }

    void save(Path file) {
        byte[] bytes = value.getOrThrow();
        inBackground(() -> {
            Files.write(file, bytes);
            return () -> notice.say(null);
        });
    }

    private void showValue() {
        size.setText(value.optional()
                .map(bytes -> Texts.get("binary.size", bytes.length))
                .orElse(""));
        load.setEnabled(isEnabled());
        save.setEnabled(!value.isNull());
        clear.setEnabled(isEnabled() && !value.isNull());
        notice.say(null);
    }

    private Optional<Path> choose(int dialogType) {
        JFileChooser chooser = new JFileChooser();
        chooser.setDialogType(dialogType);
        return chooser.showDialog(this, null) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    private void inBackground(FileWork work) {
        new Thread(() -> SwingUtilities.invokeLater(outcome(work)), "rowgraph-file").start();
    }

    private Runnable outcome(FileWork work) {
        try {
            return work.run();
        } catch (IOException failure) {
            return () -> notice.say(Texts.get("binary.failed", failure));
        }
    }
}
