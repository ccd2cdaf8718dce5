package dev.rowgraph.internal.type;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Decimals in a database that keeps only 64-bit integers and floating point numbers. */
public final class BinaryDecimals {
    private static final java.math.MathContext EXACT_DIGITS = new java.math.MathContext(15);

    private BinaryDecimals() {}

    /** The {@code Long} or {@code Double} that stands for this number; null if none does. */
    public static @Nullable Number toBinary(BigDecimal number) {
        Object whole = Values.canonical(number);
        if (!(whole instanceof BigDecimal)) {
            return ((Number) whole).longValue();
        }
        double binary = number.doubleValue();
        return Double.isFinite(binary) && toDecimal(binary).compareTo(number) == 0 ? binary : null;
    }

    public static BigDecimal toDecimal(double binary) {
        if (Math.abs(binary) >= 0x1p53 && Math.abs(binary) < 0x1p63) {
            // It goes back to the database as a whole number, which must equal it exactly.
            return new BigDecimal(binary);
        }
        BigDecimal decimal = BigDecimal.valueOf(binary);
        BigDecimal shorter = decimal.round(EXACT_DIGITS);
        BigDecimal plain = (shorter.doubleValue() == binary ? shorter : decimal).stripTrailingZeros();
        return plain.scale() < 0 ? plain.setScale(0) : plain;
    }
}
