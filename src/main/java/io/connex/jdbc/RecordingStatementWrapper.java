package io.connex.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.NullUnmarked;

/** Forwards each parameter setter, and records it so that it can be repeated elsewhere. */
@NullUnmarked
abstract class RecordingStatementWrapper extends PreparedStatementWrapper<PreparedStatement> {
  final RecordedParameters parameters = new RecordedParameters();

  RecordingStatementWrapper(ConnexConnection connection, PreparedStatement vendor) {
    super(connection, vendor);
  }

  /** The driver has taken the elements of an array by now, so the caller may free it. */
  private void recordObject(int index, Object x, RecordedParameters.ObjectSetter setter)
      throws SQLException {
    parameters.recordObject(index, x instanceof Array array ? connection.copyOf(array) : x, setter);
  }

  @Override
  public void clearParameters() throws SQLException {
    vendor.clearParameters();
    parameters.clear();
  }

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    vendor.setNull(index, sqlType);
    parameters.record(index, (target, at) -> target.setNull(at, sqlType));
  }

  @Override
  public void setBoolean(int index, boolean x) throws SQLException {
    vendor.setBoolean(index, x);
    parameters.record(index, (target, at) -> target.setBoolean(at, x));
  }

  @Override
  public void setByte(int index, byte x) throws SQLException {
    vendor.setByte(index, x);
    parameters.record(index, (target, at) -> target.setByte(at, x));
  }

  @Override
  public void setShort(int index, short x) throws SQLException {
    vendor.setShort(index, x);
    parameters.record(index, (target, at) -> target.setShort(at, x));
  }

  @Override
  public void setInt(int index, int x) throws SQLException {
    vendor.setInt(index, x);
    parameters.record(index, (target, at) -> target.setInt(at, x));
  }

  @Override
  public void setLong(int index, long x) throws SQLException {
    vendor.setLong(index, x);
    parameters.record(index, (target, at) -> target.setLong(at, x));
  }

  @Override
  public void setFloat(int index, float x) throws SQLException {
    vendor.setFloat(index, x);
    parameters.record(index, (target, at) -> target.setFloat(at, x));
  }

  @Override
  public void setDouble(int index, double x) throws SQLException {
    vendor.setDouble(index, x);
    parameters.record(index, (target, at) -> target.setDouble(at, x));
  }

  @Override
  public void setBigDecimal(int index, BigDecimal x) throws SQLException {
    vendor.setBigDecimal(index, x);
    parameters.record(index, (target, at) -> target.setBigDecimal(at, x));
  }

  @Override
  public void setString(int index, String x) throws SQLException {
    vendor.setString(index, x);
    parameters.record(index, (target, at) -> target.setString(at, x));
  }

  @Override
  public void setBytes(int index, byte[] x) throws SQLException {
    vendor.setBytes(index, x);
    byte[] copy = ParameterValues.copy(x, byte[].class);
    parameters.record(index, (target, at) -> target.setBytes(at, copy));
  }

  @Override
  public void setDate(int index, Date x) throws SQLException {
    vendor.setDate(index, x);
    Date copy = ParameterValues.copy(x, Date.class);
    parameters.record(index, (target, at) -> target.setDate(at, copy));
  }

  @Override
  public void setTime(int index, Time x) throws SQLException {
    vendor.setTime(index, x);
    Time copy = ParameterValues.copy(x, Time.class);
    parameters.record(index, (target, at) -> target.setTime(at, copy));
  }

  @Override
  public void setTimestamp(int index, Timestamp x) throws SQLException {
    vendor.setTimestamp(index, x);
    Timestamp copy = ParameterValues.copy(x, Timestamp.class);
    parameters.record(index, (target, at) -> target.setTimestamp(at, copy));
  }

  @Override
  public void setAsciiStream(int index, InputStream x, int length) throws SQLException {
    vendor.setAsciiStream(index, x, length);
    parameters.recordUnrepeatable(index);
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int index, InputStream x, int length) throws SQLException {
    vendor.setUnicodeStream(index, x, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setBinaryStream(int index, InputStream x, int length) throws SQLException {
    vendor.setBinaryStream(index, x, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setObject(int index, Object x, int targetSqlType) throws SQLException {
    vendor.setObject(index, x, targetSqlType);
    recordObject(index, x, (target, at, copy) -> target.setObject(at, copy, targetSqlType));
  }

  @Override
  public void setObject(int index, Object x) throws SQLException {
    vendor.setObject(index, x);
    recordObject(index, x, (target, at, copy) -> target.setObject(at, copy));
  }

  @Override
  public void setCharacterStream(int index, Reader reader, int length) throws SQLException {
    vendor.setCharacterStream(index, reader, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setRef(int index, Ref x) throws SQLException {
    vendor.setRef(index, x);
    parameters.record(index, (target, at) -> target.setRef(at, x));
  }

  @Override
  public void setBlob(int index, Blob x) throws SQLException {
    vendor.setBlob(index, x);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setClob(int index, Clob x) throws SQLException {
    vendor.setClob(index, x);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setArray(int index, Array x) throws SQLException {
    vendor.setArray(index, x);
    recordObject(index, x, (target, at, copy) -> target.setArray(at, (Array) copy));
  }

  @Override
  public void setDate(int index, Date x, Calendar cal) throws SQLException {
    vendor.setDate(index, x, cal);
    Date copy = ParameterValues.copy(x, Date.class);
    Calendar calendar = ParameterValues.copy(cal, Calendar.class);
    parameters.record(index, (target, at) -> target.setDate(at, copy, calendar));
  }

  @Override
  public void setTime(int index, Time x, Calendar cal) throws SQLException {
    vendor.setTime(index, x, cal);
    Time copy = ParameterValues.copy(x, Time.class);
    Calendar calendar = ParameterValues.copy(cal, Calendar.class);
    parameters.record(index, (target, at) -> target.setTime(at, copy, calendar));
  }

  @Override
  public void setTimestamp(int index, Timestamp x, Calendar cal) throws SQLException {
    vendor.setTimestamp(index, x, cal);
    Timestamp copy = ParameterValues.copy(x, Timestamp.class);
    Calendar calendar = ParameterValues.copy(cal, Calendar.class);
    parameters.record(index, (target, at) -> target.setTimestamp(at, copy, calendar));
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    vendor.setNull(index, sqlType, typeName);
    parameters.record(index, (target, at) -> target.setNull(at, sqlType, typeName));
  }

  @Override
  public void setURL(int index, URL x) throws SQLException {
    vendor.setURL(index, x);
    parameters.record(index, (target, at) -> target.setURL(at, x));
  }

  @Override
  public void setRowId(int index, RowId x) throws SQLException {
    vendor.setRowId(index, x);
    parameters.record(index, (target, at) -> target.setRowId(at, x));
  }

  @Override
  public void setNString(int index, String value) throws SQLException {
    vendor.setNString(index, value);
    parameters.record(index, (target, at) -> target.setNString(at, value));
  }

  @Override
  public void setNCharacterStream(int index, Reader value, long length) throws SQLException {
    vendor.setNCharacterStream(index, value, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setNClob(int index, NClob value) throws SQLException {
    vendor.setNClob(index, value);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setClob(int index, Reader reader, long length) throws SQLException {
    vendor.setClob(index, reader, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setBlob(int index, InputStream inputStream, long length) throws SQLException {
    vendor.setBlob(index, inputStream, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setNClob(int index, Reader reader, long length) throws SQLException {
    vendor.setNClob(index, reader, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setSQLXML(int index, SQLXML xmlObject) throws SQLException {
    vendor.setSQLXML(index, xmlObject);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setObject(int index, Object x, int targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.setObject(index, x, targetSqlType, scaleOrLength);
    recordObject(
        index, x, (target, at, copy) -> target.setObject(at, copy, targetSqlType, scaleOrLength));
  }

  @Override
  public void setAsciiStream(int index, InputStream x, long length) throws SQLException {
    vendor.setAsciiStream(index, x, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setBinaryStream(int index, InputStream x, long length) throws SQLException {
    vendor.setBinaryStream(index, x, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setCharacterStream(int index, Reader reader, long length) throws SQLException {
    vendor.setCharacterStream(index, reader, length);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setAsciiStream(int index, InputStream x) throws SQLException {
    vendor.setAsciiStream(index, x);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setBinaryStream(int index, InputStream x) throws SQLException {
    vendor.setBinaryStream(index, x);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setCharacterStream(int index, Reader reader) throws SQLException {
    vendor.setCharacterStream(index, reader);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setNCharacterStream(int index, Reader value) throws SQLException {
    vendor.setNCharacterStream(index, value);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setClob(int index, Reader reader) throws SQLException {
    vendor.setClob(index, reader);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setBlob(int index, InputStream inputStream) throws SQLException {
    vendor.setBlob(index, inputStream);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setNClob(int index, Reader reader) throws SQLException {
    vendor.setNClob(index, reader);
    parameters.recordUnrepeatable(index);
  }

  @Override
  public void setObject(int index, Object x, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.setObject(index, x, targetSqlType, scaleOrLength);
    recordObject(
        index, x, (target, at, copy) -> target.setObject(at, copy, targetSqlType, scaleOrLength));
  }

  @Override
  public void setObject(int index, Object x, SQLType targetSqlType) throws SQLException {
    vendor.setObject(index, x, targetSqlType);
    recordObject(index, x, (target, at, copy) -> target.setObject(at, copy, targetSqlType));
  }
}
