package io.connex.jdbc.forward;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;

/** A connection whose calls about its transaction and session wait for its {@link #lock}. */
public abstract class LockingConnection extends ForwardingConnection {
  public final ConnectionLock lock = new ConnectionLock();

  public LockingConnection(Connection vendor) {
    super(vendor);
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    lock.run(() -> vendor.setAutoCommit(autoCommit));
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    return lock.call(() -> vendor.getAutoCommit());
  }

  @Override
  public void commit() throws SQLException {
    lock.run(() -> vendor.commit());
  }

  @Override
  public void rollback() throws SQLException {
    lock.run(() -> vendor.rollback());
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    lock.run(() -> vendor.setReadOnly(readOnly));
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    return lock.call(() -> vendor.isReadOnly());
  }

  @Override
  public void setCatalog(String catalog) throws SQLException {
    lock.run(() -> vendor.setCatalog(catalog));
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    lock.run(() -> vendor.setTransactionIsolation(level));
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    return lock.call(() -> vendor.getTransactionIsolation());
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    return lock.call(() -> vendor.setSavepoint());
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    return lock.call(() -> vendor.setSavepoint(name));
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    lock.run(() -> vendor.rollback(savepoint));
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    lock.run(() -> vendor.releaseSavepoint(savepoint));
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    lock.run(() -> vendor.setSchema(schema));
  }
}
