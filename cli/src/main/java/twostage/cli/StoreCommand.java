package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.TextFile;
import twostage.cli.options.StoreOption;
import twostage.cli.terminal.Terminal;
import twostage.internal.store.Inventory;
import twostage.internal.store.Store;

@Command(description = "Look after the stored results.", footer = "  twostage store list")
final class StoreCommand {
  /** A draft that is younger may belong to a process at work. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  @Command(
      description = "List what the store holds.",
      footer = "  twostage store list --store lab-store")
  void list(@Mixin StoreOption store) {
    PrintWriter out = new PrintWriter(System.out, false, UTF_8);
    Listing all = new Listing();
    Inventory.forEach(open(store), item -> out.println(all.add(item)));
    out.println(all + " in " + TextFile.name(store.folder()));
    out.flush();
  }

  @Command(
      description =
          "Check every stored file against its checksum; the exit code is 1 if any is damaged.",
      footer = "  twostage store verify")
  int verify(@Mixin StoreOption store) {
    Listing all = new Listing();
    Listing damaged = new Listing();
    Inventory.forEach(
        open(store),
        item -> {
          all.add(item);
          if (!item.damage().isEmpty()) {
            System.out.println(damaged.add(item));
          }
        });
    System.out.println(
        all
            + ", "
            + damaged.count
            + " damaged"
            + (damaged.count > 0 ? "; those are computed again when needed" : ""));
    return damaged.count == 0 ? 0 : Terminal.FAILURE;
  }

  @Command(
      description =
          "Show what is damaged, outdated or abandoned, and with --yes remove it. Files that are not the store's own are never touched.",
      footer = {"  twostage store prune", "  twostage store prune --older-than 90 --yes"})
  void prune(
      @Mixin StoreOption store,
      @Option(
              names = "--older-than",
              paramLabel = "DAYS",
              description = "Also whatever was written longer ago.")
          @Nullable Integer days,
      @Option(names = "--all", description = "Also everything else.") boolean all,
      @Option(names = "--yes", description = "Remove it, not just show it.") boolean yes) {
    if (days != null && days < 0) {
      throw new InputException("--older-than is " + days + "; give 0 or more days");
    }
    Instant now = Instant.now();
    Listing chosen = new Listing();
    Inventory.forEach(
        open(store),
        item -> {
          Duration age = Duration.between(item.written(), now);
          boolean unwanted =
              item.kind() == Inventory.Kind.DRAFT
                  ? age.compareTo(ABANDONED) > 0
                  : all
                      || item.outdated()
                      || !item.damage().isEmpty()
                      || (days != null && age.toDays() >= days);
          if (unwanted) {
            System.out.println(chosen.add(item));
            if (yes) {
              Inventory.remove(item);
            }
          }
        });
    System.out.println(
        chosen
            + (yes
                ? " removed"
                : chosen.count > 0 ? " would be removed; add --yes to do so" : " to remove"));
  }

  @Command(
      description =
          "Show or set the most that shared pasts may take. Beyond it, the least useful are removed; no result is.",
      footer = "  twostage store cap 1000")
  void cap(
      @Mixin StoreOption store,
      @CommandLine.Parameters(
              paramLabel = "MB",
              arity = "0..1",
              description = "The new cap; 0 keeps no pasts.")
          @Nullable Integer megabytes) {
    if (megabytes != null && megabytes < 0) {
      throw new InputException("the cap is " + megabytes + "; give 0 or more MB");
    }
    Store opened = megabytes == null ? open(store) : store.opened();
    if (megabytes != null) {
      opened.cap(megabytes);
    }
    System.out.println(
        "shared pasts may take " + opened.cap() + " MB in " + TextFile.name(store.folder()));
  }

  private static Store open(StoreOption store) {
    if (store.folder != null && !Files.isDirectory(store.folder)) {
      throw new InputException("--store " + store.folder + ": there is no such folder");
    }
    return store.opened();
  }

  private static final class Listing {
    int count;
    long bytes;

    /** Counts an item, and returns its line. */
    String add(Inventory.Item item) {
      count++;
      bytes += item.bytes();
      String about =
          !item.damage().isEmpty()
              ? "DAMAGED: " + item.damage() + ", in " + TextFile.name(item.path())
              : Stream.of(
                      item.outdated() ? "OUTDATED" : "",
                      item.engine(),
                      item.settings(),
                      item.recording().isEmpty()
                          ? ""
                          : "records " + StringUtils.abbreviate(item.recording(), 80))
                  .filter(s -> !s.isEmpty())
                  .collect(Collectors.joining("; "));
      return "%-10s %-12.12s  %.10s %10s  %s"
          .formatted(
              item.kind().name().toLowerCase(Locale.ROOT),
              item.id(),
              item.written(),
              Memory.size(item.bytes()),
              about);
    }

    @Override
    public String toString() {
      return count + (count == 1 ? " item (" : " items (") + Memory.size(bytes) + ")";
    }
  }
}
