package twostage.cli;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Marks tests that start many processes, which would make the everyday test command slow. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfEnvironmentVariable(
    named = "TWOSTAGE_TEST_PROCESSES",
    matches = ".+",
    disabledReason = "starts many processes; set TWOSTAGE_TEST_PROCESSES, as CI does")
@interface Slow {}
