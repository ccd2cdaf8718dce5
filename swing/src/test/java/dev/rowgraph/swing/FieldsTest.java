package dev.rowgraph.swing;

import static dev.rowgraph.swing.Shop.BUYER;
import static dev.rowgraph.swing.Shop.CUSTOMER;
import static dev.rowgraph.swing.Shop.NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.model.EntityComboBoxModel;
import dev.rowgraph.model.EntityEditModel;
import dev.rowgraph.model.EntityModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.State;
import dev.rowgraph.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldsTest extends SwingTest {
    @Test
    void aTextFieldFollowsItsValueAndKeepsItThroughUnreadableText() {
        act(() -> {
            Value<Integer> value = Value.nullable(1);
            JTextField field = Fields.text(value, Integer::valueOf, String::valueOf);
            field.setText("007");
            assertThat(List.of(value.get(), field.getText())).containsExactly(7, "007");
            field.setCaretPosition(3);
            field.replaceSelection("x");
            assertThat(List.of(value.get(), field.getClientProperty("JComponent.outline")))
                    .containsExactly(7, "error");
            value.set(8);
            assertThat(field.getText()).isEqualTo("8");
            assertThat(field.getClientProperty("JComponent.outline")).isNull();
            field.setText("");
            assertThat(value.get()).isNull();
        });
    }

    @Test
    void anEditKeepsTheLineBreaksOfAStoredText() {
        act(() -> {
            Value<String> value = Value.nullable("a\nb");
            Fields.text(value).replaceSelection(">");
            assertThat(value.get()).isEqualTo(">a\nb");
        });
    }

    @Test
    void componentsAreBoundToAState() {
        act(() -> {
            State state = State.of(false);
            JCheckBox box = Fields.checkBox(state.value());
            JButton button = Fields.enabledBy(state, new JButton());
            assertThat(button.isEnabled()).isFalse();
            box.doClick(0);
            assertThat(button.isEnabled()).isTrue();
            state.set(false);
            state.addValidator(on -> org.springframework.util.Assert.isTrue(!on, "stays off"));
            box.doClick(0);
            assertThat(box.isSelected()).isFalse();
        });
    }

    @Test
    void aComboBoxLoadsItsChoicesWithoutChangingTheValue() {
        Entity cafe = STORE.find(CUSTOMER, 2).orElseThrow().immutable();
        Value<Entity> value = Value.nullable(cafe);
        JComboBox<Entity> box = read(() -> Fields.comboBox(EntityComboBoxModel.of(context, BUYER), value));
        expect(box::getItemCount, 3);
        assertThat(value.get()).isSameAs(cafe);
        act(() -> box.selectWithKeyChar('h'));
        assertThat(value.get().get(NAME)).isEqualTo("Harbour Books");
    }

    @Test
    void aBinaryFieldMovesFilesUpToItsLimit(@TempDir Path folder) throws IOException {
        Value<byte[]> value = Value.nullable();
        BinaryField field = read(() -> new BinaryField(value, OptionalInt.of(4)));
        Notice notice = (Notice)
                within(field).filter(Notice.class::isInstance).findAny().orElseThrow();
        Path small = Files.writeString(folder.resolve("small"), "abcd");
        Path large = Files.writeString(folder.resolve("large"), "abcde");
        act(() -> field.load(small));
        expect(value::isNull, false);
        act(() -> field.load(large));
        expect(notice::getText, "The file is larger than the limit of 4 bytes.");
        act(() -> field.save(large));
        expect(() -> Files.readString(large), "abcd");
        act(() -> field.load(folder.resolve("missing")));
        expect(() -> notice.getText().contains("missing"), true);
    }

    @Test
    void aContextThatWouldBlockTheEventThreadIsRefused() {
        EntityModel direct = EntityModel.of(ModelContext.of(STORE), CUSTOMER);
        act(() -> assertThatThrownBy(() -> new EntityPanel(direct, PanelOptions.defaults()))
                .hasMessageContaining("SwingContext.of"));
    }

    @Test
    void textsComeFromTheBundleOfTheLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("eo"));
        try {
            root = read(() -> new EntityEditPanel(EntityEditModel.of(context, CUSTOMER), options.build()));
            click("save");
            expect(() -> text("customer.name.message"), "Name estas deviga");
            expect(() -> find("save", JButton.class).getText(), "Konservi");
        } finally {
            Locale.setDefault(before);
        }
    }
}
