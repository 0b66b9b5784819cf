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
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.NullUnmarked;

/** A prepared statement that always passes through. */
@NullUnmarked
class PreparedStatementWrapper<S extends PreparedStatement> extends ConnexStatement<S>
    implements PreparedStatement {
  PreparedStatementWrapper(ConnexConnection connection, S vendor) {
    super(connection, vendor, TextRouting.PREPARED);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return results.wrap(passThrough(vendor::executeQuery));
  }

  @Override
  public int executeUpdate() throws SQLException {
    return passThrough(vendor::executeUpdate);
  }

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    vendor.setNull(index, sqlType);
  }

  @Override
  public void setBoolean(int index, boolean x) throws SQLException {
    vendor.setBoolean(index, x);
  }

  @Override
  public void setByte(int index, byte x) throws SQLException {
    vendor.setByte(index, x);
  }

  @Override
  public void setShort(int index, short x) throws SQLException {
    vendor.setShort(index, x);
  }

  @Override
  public void setInt(int index, int x) throws SQLException {
    vendor.setInt(index, x);
  }

  @Override
  public void setLong(int index, long x) throws SQLException {
    vendor.setLong(index, x);
  }

  @Override
  public void setFloat(int index, float x) throws SQLException {
    vendor.setFloat(index, x);
  }

  @Override
  public void setDouble(int index, double x) throws SQLException {
    vendor.setDouble(index, x);
  }

  @Override
  public void setBigDecimal(int index, BigDecimal x) throws SQLException {
    vendor.setBigDecimal(index, x);
  }

  @Override
  public void setString(int index, String x) throws SQLException {
    vendor.setString(index, x);
  }

  @Override
  public void setBytes(int index, byte[] x) throws SQLException {
    vendor.setBytes(index, x);
  }

  @Override
  public void setDate(int index, Date x) throws SQLException {
    vendor.setDate(index, x);
  }

  @Override
  public void setTime(int index, Time x) throws SQLException {
    vendor.setTime(index, x);
  }

  @Override
  public void setTimestamp(int index, Timestamp x) throws SQLException {
    vendor.setTimestamp(index, x);
  }

  @Override
  public void setAsciiStream(int index, InputStream x, int length) throws SQLException {
    vendor.setAsciiStream(index, x, length);
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int index, InputStream x, int length) throws SQLException {
    vendor.setUnicodeStream(index, x, length);
  }

  @Override
  public void setBinaryStream(int index, InputStream x, int length) throws SQLException {
    vendor.setBinaryStream(index, x, length);
  }

  @Override
  public void clearParameters() throws SQLException {
    vendor.clearParameters();
  }

  @Override
  public void setObject(int index, Object x, int targetSqlType) throws SQLException {
    vendor.setObject(index, x, targetSqlType);
  }

  @Override
  public void setObject(int index, Object x) throws SQLException {
    vendor.setObject(index, x);
  }

  @Override
  public boolean execute() throws SQLException {
    return passThrough(vendor::execute);
  }

  @Override
  public void addBatch() throws SQLException {
    vendor.addBatch();
  }

  @Override
  public void setCharacterStream(int index, Reader reader, int length) throws SQLException {
    vendor.setCharacterStream(index, reader, length);
  }

  @Override
  public void setRef(int index, Ref x) throws SQLException {
    vendor.setRef(index, x);
  }

  @Override
  public void setBlob(int index, Blob x) throws SQLException {
    vendor.setBlob(index, x);
  }

  @Override
  public void setClob(int index, Clob x) throws SQLException {
    vendor.setClob(index, x);
  }

  @Override
  public void setArray(int index, Array x) throws SQLException {
    vendor.setArray(index, x);
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    return vendor.getMetaData();
  }

  @Override
  public void setDate(int index, Date x, Calendar cal) throws SQLException {
    vendor.setDate(index, x, cal);
  }

  @Override
  public void setTime(int index, Time x, Calendar cal) throws SQLException {
    vendor.setTime(index, x, cal);
  }

  @Override
  public void setTimestamp(int index, Timestamp x, Calendar cal) throws SQLException {
    vendor.setTimestamp(index, x, cal);
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    vendor.setNull(index, sqlType, typeName);
  }

  @Override
  public void setURL(int index, URL x) throws SQLException {
    vendor.setURL(index, x);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    return vendor.getParameterMetaData();
  }

  @Override
  public void setRowId(int index, RowId x) throws SQLException {
    vendor.setRowId(index, x);
  }

  @Override
  public void setNString(int index, String value) throws SQLException {
    vendor.setNString(index, value);
  }

  @Override
  public void setNCharacterStream(int index, Reader value, long length) throws SQLException {
    vendor.setNCharacterStream(index, value, length);
  }

  @Override
  public void setNClob(int index, NClob value) throws SQLException {
    vendor.setNClob(index, value);
  }

  @Override
  public void setClob(int index, Reader reader, long length) throws SQLException {
    vendor.setClob(index, reader, length);
  }

  @Override
  public void setBlob(int index, InputStream inputStream, long length) throws SQLException {
    vendor.setBlob(index, inputStream, length);
  }

  @Override
  public void setNClob(int index, Reader reader, long length) throws SQLException {
    vendor.setNClob(index, reader, length);
  }

  @Override
  public void setSQLXML(int index, SQLXML xmlObject) throws SQLException {
    vendor.setSQLXML(index, xmlObject);
  }

  @Override
  public void setObject(int index, Object x, int targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.setObject(index, x, targetSqlType, scaleOrLength);
  }

  @Override
  public void setAsciiStream(int index, InputStream x, long length) throws SQLException {
    vendor.setAsciiStream(index, x, length);
  }

  @Override
  public void setBinaryStream(int index, InputStream x, long length) throws SQLException {
    vendor.setBinaryStream(index, x, length);
  }

  @Override
  public void setCharacterStream(int index, Reader reader, long length) throws SQLException {
    vendor.setCharacterStream(index, reader, length);
  }

  @Override
  public void setAsciiStream(int index, InputStream x) throws SQLException {
    vendor.setAsciiStream(index, x);
  }

  @Override
  public void setBinaryStream(int index, InputStream x) throws SQLException {
    vendor.setBinaryStream(index, x);
  }

  @Override
  public void setCharacterStream(int index, Reader reader) throws SQLException {
    vendor.setCharacterStream(index, reader);
  }

  @Override
  public void setNCharacterStream(int index, Reader value) throws SQLException {
    vendor.setNCharacterStream(index, value);
  }

  @Override
  public void setClob(int index, Reader reader) throws SQLException {
    vendor.setClob(index, reader);
  }

  @Override
  public void setBlob(int index, InputStream inputStream) throws SQLException {
    vendor.setBlob(index, inputStream);
  }

  @Override
  public void setNClob(int index, Reader reader) throws SQLException {
    vendor.setNClob(index, reader);
  }

  @Override
  public void setObject(int index, Object x, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.setObject(index, x, targetSqlType, scaleOrLength);
  }

  @Override
  public void setObject(int index, Object x, SQLType targetSqlType) throws SQLException {
    vendor.setObject(index, x, targetSqlType);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return passThrough(vendor::executeLargeUpdate);
  }
}
