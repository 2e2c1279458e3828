package dev.hashmark.testing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A file system in memory with the rules that Windows adds: files that another program holds open,
 * and reparse points. It ignores case.
 */
public final class WindowsLikeFiles extends FileSystemProvider {
  /** What Java says of a reparse point. */
  public enum Reparse {
    CLOUD,
    JUNCTION,
    JUNCTION_ON_JDK_26
  }

  private record Wrapper(WindowsLikeFiles files, Path real) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("getFileSystem")) {
        return files.system;
      }
      try {
        Object result =
            method.invoke(
                real,
                arguments == null
                    ? null
                    : Arrays.stream(arguments)
                        .map(each -> each instanceof Path path ? real(path) : each)
                        .toArray());
        return result instanceof Path path ? files.wrap(path) : result;
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }

    static Path real(Path path) {
      return Proxy.isProxyClass(path.getClass())
          ? ((Wrapper) Proxy.getInvocationHandler(path)).real
          : path;
    }
  }

  // The paths look like those of the machine that runs the test.
  private final FileSystem memory = Jimfs.newFileSystem(Configuration.osX());
  private final FileSystemProvider inner = memory.provider();
  private final FileSystem system = new View();
  private final Map<String, AtomicInteger> refusals = new ConcurrentHashMap<>();
  private final Map<String, Reparse> reparsePoints = new ConcurrentHashMap<>();

  public Path path(String absolute) {
    return wrap(memory.getPath(absolute));
  }

  /** Makes the next tries to replace or delete a file fail. */
  public void holdOpen(Path file, int tries) {
    refusals.put(file.toString(), new AtomicInteger(tries));
  }

  /** Marks a file or a folder, or for a junction a symbolic link, as a reparse point. */
  public void mark(Path path, Reparse kind) {
    reparsePoints.put(path.toString(), kind);
  }

  private Path wrap(Path real) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new Wrapper(this, real));
  }

  private void refuseIfHeld(Path file) throws AccessDeniedException {
    if (refusals.getOrDefault(file.toString(), new AtomicInteger()).getAndDecrement() > 0) {
      throw new AccessDeniedException(file.toString());
    }
  }

  @Override
  public void move(Path from, Path to, CopyOption... options) throws IOException {
    refuseIfHeld(to);
    // Replacing a file keeps the spelling of its name.
    Path named =
        Files.exists(to) ? to.resolveSibling(to.toRealPath(NOFOLLOW_LINKS).getFileName()) : to;
    inner.move(Wrapper.real(from), Wrapper.real(named), options);
  }

  @Override
  public void delete(Path path) throws IOException {
    refuseIfHeld(path);
    inner.delete(Wrapper.real(path));
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    Reparse kind = reparsePoints.get(path.toString());
    A real = inner.readAttributes(Wrapper.real(path), type, options);
    if (kind == null || (kind != Reparse.CLOUD && options.length == 0)) {
      return real;
    }
    InvocationHandler asWindows =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "isOther" -> true;
              case "isRegularFile", "isSymbolicLink" -> false;
              case "isDirectory" -> kind == Reparse.JUNCTION || real.isDirectory();
              default -> method.invoke(real, arguments);
            };
    return type.cast(
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, asWindows));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> real = inner.newDirectoryStream(Wrapper.real(folder), filter)) {
      real.forEach(child -> children.add(wrap(child)));
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return children.iterator();
      }

      @Override
      public void close() {}
    };
  }

  // The rest only passes calls on.

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options)
      throws IOException {
    return inner.readAttributes(Wrapper.real(path), names, options);
  }

  @Override
  public String getScheme() {
    return "windows-like";
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
    return system;
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    return system;
  }

  @Override
  public Path getPath(URI uri) {
    return path(uri.getPath());
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return inner.newByteChannel(Wrapper.real(path), options, attributes);
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return inner.newFileChannel(Wrapper.real(path), options, attributes);
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    inner.createDirectory(Wrapper.real(folder), attributes);
  }

  @Override
  public void createSymbolicLink(Path link, Path to, FileAttribute<?>... attributes)
      throws IOException {
    inner.createSymbolicLink(Wrapper.real(link), Wrapper.real(to), attributes);
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) throws IOException {
    inner.copy(Wrapper.real(from), Wrapper.real(to), options);
  }

  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    return inner.isSameFile(Wrapper.real(one), Wrapper.real(other));
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    return inner.getFileStore(Wrapper.real(path));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    inner.checkAccess(Wrapper.real(path), modes);
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return inner.getFileAttributeView(Wrapper.real(path), type, options);
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options)
      throws IOException {
    inner.setAttribute(Wrapper.real(path), name, value, options);
  }

  private final class View extends FileSystem {
    @Override
    public FileSystemProvider provider() {
      return WindowsLikeFiles.this;
    }

    @Override
    public void close() throws IOException {
      memory.close();
    }

    @Override
    public boolean isOpen() {
      return memory.isOpen();
    }

    @Override
    public boolean isReadOnly() {
      return false;
    }

    @Override
    public String getSeparator() {
      return memory.getSeparator();
    }

    @Override
    public Iterable<Path> getRootDirectories() {
      return List.of(path("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
      return memory.getFileStores();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
      return memory.supportedFileAttributeViews();
    }

    @Override
    public Path getPath(String first, String... more) {
      return wrap(memory.getPath(first, more));
    }

    @Override
    public PathMatcher getPathMatcher(String pattern) {
      return memory.getPathMatcher(pattern);
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
      return memory.getUserPrincipalLookupService();
    }

    @Override
    public WatchService newWatchService() throws IOException {
      return memory.newWatchService();
    }
  }
}
