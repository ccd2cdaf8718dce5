package dev.rowgraph.swing;

import static dev.rowgraph.swing.Shop.CUSTOMER;
import static dev.rowgraph.swing.Shop.LINE;
import static dev.rowgraph.swing.Shop.PURCHASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.model.EntityApplicationModel;
import dev.rowgraph.model.EntityModel;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.JPopupMenu;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Works a real window with the mouse and the keyboard. */
class DisplayTest extends SwingTest {
    private Robot robot;
    private ApplicationFrame frame;

    @BeforeEach
    void openWindow() throws AWTException {
        String reason = "There is no display; run the build under xvfb-run";
        Assumptions.assumeFalse(GraphicsEnvironment.isHeadless() && !"true".equals(System.getenv("CI")), reason);
        assertThat(GraphicsEnvironment.isHeadless()).withFailMessage(reason).isFalse();
        robot = new Robot();
        act(() -> {
            EntityModel customers = EntityModel.of(context, CUSTOMER);
            customers.addDetail(EntityModel.of(context, PURCHASE));
            frame = new ApplicationFrame(
                    "Shop", EntityApplicationModel.of(customers, EntityModel.of(context, LINE)), options.build());
            frame.setVisible(true);
            root = frame;
        });
        expect(() -> text("rows.customer"), "3 rows");
        robot.waitForIdle();
    }

    @AfterEach
    void closeWindow() {
        if (frame != null) {
            act(frame::dispose);
        }
    }

    private void clickOn(Component component, Callable<Rectangle> part) {
        Rectangle area = read(part);
        Point corner = read(component::getLocationOnScreen);
        robot.mouseMove(corner.x + (int) area.getCenterX(), corner.y + (int) area.getCenterY());
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    private void clickOn(Component component) {
        clickOn(component, () -> new Rectangle(component.getSize()));
    }

    private void clickRow(String name, int row) {
        JTable table = find(name, JTable.class);
        clickOn(table, () -> table.getCellRect(row, 1, true));
        expect(table::getSelectedRow, row);
    }

    private void press(int... keys) {
        IntStream.of(keys).forEach(robot::keyPress);
        IntStream.of(keys).forEach(robot::keyRelease);
    }

    private void shortcut(int key) {
        boolean mac = (Command.shortcut(key).getModifiers() & InputEvent.META_DOWN_MASK) != 0;
        press(mac ? KeyEvent.VK_META : KeyEvent.VK_CONTROL, key);
    }

    private void overtype(String field, String letters) {
        expectFocus(field);
        shortcut(KeyEvent.VK_A);
        letters.chars().forEach(letter -> press(KeyEvent.getExtendedKeyCodeForChar(letter)));
        expect(() -> text(field), letters);
    }

    private void expectFocus(String name) {
        expect(
                () -> Optional.ofNullable(frame.getFocusOwner())
                        .map(Component::getName)
                        .orElse(null),
                name);
    }

    @Test
    void selectsAMasterEditsADetailAndSavesIt() {
        clickRow("customer", 0);
        expect(() -> column("purchase", 1), List.of("Shelves", "Lamps"));
        clickRow("purchase", 1);
        JTextField title = find("purchase.title", JTextField.class);
        clickOn(title);
        overtype("purchase.title", "lanterns");
        clickOn(find(SwingUtilities.getAncestorOfClass(EntityEditPanel.class, title), "save", JButton.class));
        expect(() -> column("purchase", 1), List.of("Shelves", "lanterns"));
        assertThat(stored("select title from purchase where id = 2 and customer_id = 1"))
                .containsExactly("lanterns");
    }

    @Test
    void aDetailIsAddedWithTheKeyboardAlone() {
        clickRow("customer", 0);
        expectFocus("customer");
        press(KeyEvent.VK_DOWN);
        expect(() -> column("purchase", 1), List.of("Cups"));
        shortcut(KeyEvent.VK_D);
        expectFocus("purchase");
        shortcut(KeyEvent.VK_N);
        overtype("purchase.title", "strings");
        press(KeyEvent.VK_TAB);
        overtype("purchase.amount", "7");
        press(KeyEvent.VK_TAB);
        overtype("purchase.customer", "har");
        expect(() -> within(frame).anyMatch(each -> each instanceof JPopupMenu && each.isShowing()), true);
        expect(
                () -> within(frame)
                        .filter(JList.class::isInstance)
                        .allMatch(list -> ((JList<?>) list).getModel().getSize() == 2),
                true);
        press(KeyEvent.VK_DOWN);
        press(KeyEvent.VK_ENTER);
        expect(() -> text("purchase.customer"), "Harp Shop");
        shortcut(KeyEvent.VK_S);
        expect(() -> text("rows.purchase"), "2 rows");
        assertThat(stored("select title || amount from purchase where customer_id = 3"))
                .containsExactly("strings7.00");
        shortcut(KeyEvent.VK_M);
        expectFocus("customer");
        shortcut(KeyEvent.VK_L);
        expectFocus("types");
        press(KeyEvent.VK_DOWN);
        press(KeyEvent.VK_ENTER);
        expectFocus("line");
    }

    @Test
    void closingAsksAboutEdits() {
        type("customer.name", "Draft");
        Runnable close = () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING));
        agree.set(false);
        act(close);
        expect(frame::isDisplayable, true);
        agree.set(true);
        act(close);
        expect(frame::isDisplayable, false);
        assertThat(questions).hasSize(2);
    }
}
