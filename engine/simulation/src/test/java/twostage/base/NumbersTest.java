package twostage.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aNumberIsWrittenAsPythonWritesIt() {
    assertThat(
            DoubleStream.of(
                    0.1,
                    0.1 + 0.2,
                    -1.0 / 3,
                    Double.parseDouble("2e23"),
                    1e-3,
                    9.5e-4,
                    1234567.5,
                    12345678.5,
                    0x1p-44,
                    Double.MAX_VALUE)
                .mapToObj(Numbers::exact))
        .containsExactly(
            "0.1",
            "0.30000000000000004",
            "-0.3333333333333333",
            "2e23",
            "0.001",
            "9.5e-4",
            "1234567.5",
            "1.23456785e7",
            "5.684341886080802e-14",
            "1.7976931348623157e308");
  }

  @Test
  void itReadsBackAndNoShorterTextWould() {
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      double x =
          k % 2 == 0
              ? random.nextGaussian() * 100
              : Math.scalb(1 + random.nextDouble(), random.nextInt(2000) - 1000);
      BigDecimal written = new BigDecimal(Numbers.exact(x)).stripTrailingZeros();
      assertThat(Double.parseDouble(Numbers.exact(x))).isEqualTo(x);
      for (RoundingMode mode : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        assertThat(
                Double.parseDouble(
                    written.round(new MathContext(written.precision() - 1, mode)).toString()))
            .isNotEqualTo(x);
      }
    }
  }
}
