package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a session's events. A listener that is added this way hears of a goal before its
 * parameters are filled in.
 */
final class BuildEvents implements InvocationHandler {
  private final @Nullable ExecutionListener earlier;
  private final List<Consumer<ExecutionEvent>> listeners = new CopyOnWriteArrayList<>();

  private BuildEvents(@Nullable ExecutionListener earlier) {
    this.earlier = earlier;
  }

  /**
   * The listener hears each event after Maven's own, which still gets all, and after those that
   * were added before it.
   */
  static void listen(MavenSession session, Consumer<ExecutionEvent> listener) {
    // Goals of several modules may add theirs at once.
    synchronized (session.getRequest().getData()) {
      ExecutionListener current = session.getRequest().getExecutionListener();
      if (current instanceof Proxy
          && Proxy.getInvocationHandler(current) instanceof BuildEvents events) {
        events.listeners.add(listener);
      } else {
        BuildEvents events = new BuildEvents(current);
        events.listeners.add(listener);
        session
            .getRequest()
            .setExecutionListener(
                (ExecutionListener)
                    Proxy.newProxyInstance(
                        ExecutionListener.class.getClassLoader(),
                        new Class<?>[] {ExecutionListener.class},
                        events));
      }
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getDeclaringClass() == Object.class) {
      return method.invoke(this, arguments);
    }
    try {
      if (earlier != null) {
        method.invoke(earlier, arguments);
      }
    } catch (InvocationTargetException e) {
      throw requireNonNullElse(e.getCause(), e);
    }
    listeners.forEach(listener -> listener.accept((ExecutionEvent) arguments[0]));
    return null;
  }
}
