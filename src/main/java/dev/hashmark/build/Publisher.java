package dev.hashmark.build;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import dev.hashmark.state.Entry;
import dev.hashmark.state.Seen;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Decides which draft each output gets, and moves the drafts into place. */
final class Publisher {
  private final Job job;
  private final Path target;
  private final Boundaries boundaries;
  private final Messages messages;
  private final List<Product> products = new ArrayList<>();

  /** The last product to give each path. */
  private final Map<String, Product> owners = new HashMap<>();

  private final Queue<Path> written = new ConcurrentLinkedQueue<>();

  Publisher(Job job, Boundaries boundaries, Messages messages) {
    this.job = job;
    this.target = job.folders().target();
    this.boundaries = boundaries;
    this.messages = messages;
  }

  /** Takes the products in order. Returns the product, or a failed one if it may not be written. */
  Product accept(Product product) {
    Entry entry = product.entry();
    if (entry == null) {
      return product;
    }
    for (int i = 0; i < product.drafts().size(); i++) {
      Draft draft = product.drafts().get(i);
      String objection = boundaries.objection(product.file(), draft.output().path());
      if (objection != null) {
        messages.add(
            new Problem(
                    "the output " + name(draft.output().path()) + " " + objection,
                    "it is not written")
                .at(
                    requireNonNullElse(
                        draft.namedAt(), Position.of(job.folders().name(product.file().path())))));
        return Product.failed(product.file(), List.of(), product.from());
      }
    }
    for (int i = 0; i < entry.outputs().size(); i++) {
      String path = entry.outputs().get(i).path();
      Product earlier = owners.put(path, product);
      if (earlier != null && !earlier.isOf(product.file())) {
        String cause =
            "this file's output "
                + name(path)
                + " replaces that of "
                + job.folders().name(earlier.file().path());
        messages.add(Diagnostic.warning(job.folders().name(product.file().path()), cause, ""));
      }
    }
    products.add(product);
    return product;
  }

  Set<String> paths() {
    return owners.keySet();
  }

  List<Path> written() {
    return List.copyOf(written);
  }

  /** What {@link #publish} is about to write. */
  List<Entry> claims() {
    List<Entry> claims = new ArrayList<>();
    for (Product product : products) {
      if (!product.isUpToDate()) {
        Entry entry = requireNonNull(product.entry());
        claims.add(entry.claiming(unstamped(entry.outputs())));
      }
    }
    return claims;
  }

  private static List<Seen> unstamped(List<Seen> outputs) {
    List<Seen> bare = new ArrayList<>(outputs.size());
    for (int i = 0; i < outputs.size(); i++) {
      bare.add(new Seen(outputs.get(i).path(), Stamp.NONE, outputs.get(i).hash()));
    }
    return bare;
  }

  /** Moves the drafts into place, and returns the entries to save. */
  List<Entry> publish() {
    Entry[] entries = new Entry[products.size()];
    @Nullable Diagnostic[] faults = new Diagnostic[products.size()];
    Set<Path> folders = ConcurrentHashMap.newKeySet();
    new Workers(job.policy().threads())
        .forEach(
            products.size(),
            (index, unused) -> {
              Product product = products.get(index);
              Entry entry = requireNonNull(product.entry());
              try {
                entries[index] =
                    product.drafts().isEmpty()
                        ? entry
                        : entry.withOutputs(publish(product, folders));
              } catch (Problem | InvalidPathException e) {
                faults[index] = Failure.describe(e, Position.NOWHERE);
                entries[index] = entry.claiming(unstamped(entry.outputs()));
              }
            });
    for (Diagnostic fault : faults) {
      if (fault != null) {
        messages.add(fault);
      }
    }
    return Arrays.asList(entries);
  }

  private List<Seen> publish(Product product, Set<Path> folders) {
    List<Seen> outputs = new ArrayList<>(product.drafts().size());
    for (Draft draft : product.drafts()) {
      Seen output = draft.output();
      try {
        outputs.add(
            output.with(
                requireNonNull(owners.get(output.path())).isOf(product.file())
                    ? place(product.file(), draft, folders)
                    : Stamp.NONE));
      } catch (IOException e) {
        throw Problem.io("write", name(output.path()), e);
      }
    }
    return outputs;
  }

  private Stamp place(SourceFile source, Draft draft, Set<Path> folders) throws IOException {
    Path file = target.resolve(draft.output().path());
    Path temporary = draft.temporary();
    boolean inPlace = boundaries.isInPlace(source);
    if (!source.processed() || job.policy().keepAttributes() || inPlace) {
      SafeFiles.copyPermissions(source.path(), temporary == null ? file : temporary);
    }
    if (temporary != null) {
      Path folder = RealPaths.parent(file);
      if (!folders.contains(folder)) {
        SafeFiles.createFolder(folder);
        folders.add(folder);
      }
      SafeFiles.move(temporary, inPlace ? RealPaths.of(file) : file);
      written.add(draft.namedAt() == null ? file : file.normalize());
    }
    return Stamp.of(file, NOFOLLOW_LINKS);
  }

  private String name(String path) {
    return job.folders().name(target.resolve(path).normalize());
  }
}
