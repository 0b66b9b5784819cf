package io.connex.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;

/** A callable statement, which always passes through. */
@NullUnmarked
final class CallableStatementWrapper extends PreparedStatementWrapper<CallableStatement>
    implements CallableStatement {
  CallableStatementWrapper(ConnexConnection connection, CallableStatement vendor) {
    super(connection, vendor);
  }

  @Override
  public void registerOutParameter(int index, int sqlType) throws SQLException {
    vendor.registerOutParameter(index, sqlType);
  }

  @Override
  public void registerOutParameter(int index, int sqlType, int scale) throws SQLException {
    vendor.registerOutParameter(index, sqlType, scale);
  }

  @Override
  public boolean wasNull() throws SQLException {
    return vendor.wasNull();
  }

  @Override
  public String getString(int index) throws SQLException {
    return vendor.getString(index);
  }

  @Override
  public boolean getBoolean(int index) throws SQLException {
    return vendor.getBoolean(index);
  }

  @Override
  public byte getByte(int index) throws SQLException {
    return vendor.getByte(index);
  }

  @Override
  public short getShort(int index) throws SQLException {
    return vendor.getShort(index);
  }

  @Override
  public int getInt(int index) throws SQLException {
    return vendor.getInt(index);
  }

  @Override
  public long getLong(int index) throws SQLException {
    return vendor.getLong(index);
  }

  @Override
  public float getFloat(int index) throws SQLException {
    return vendor.getFloat(index);
  }

  @Override
  public double getDouble(int index) throws SQLException {
    return vendor.getDouble(index);
  }

  @Deprecated
  @Override
  public BigDecimal getBigDecimal(int index, int scale) throws SQLException {
    return vendor.getBigDecimal(index, scale);
  }

  @Override
  public byte[] getBytes(int index) throws SQLException {
    return vendor.getBytes(index);
  }

  @Override
  public Date getDate(int index) throws SQLException {
    return vendor.getDate(index);
  }

  @Override
  public Time getTime(int index) throws SQLException {
    return vendor.getTime(index);
  }

  @Override
  public Timestamp getTimestamp(int index) throws SQLException {
    return vendor.getTimestamp(index);
  }

  @Override
  public Object getObject(int index) throws SQLException {
    return vendor.getObject(index);
  }

  @Override
  public BigDecimal getBigDecimal(int index) throws SQLException {
    return vendor.getBigDecimal(index);
  }

  @Override
  public Object getObject(int index, Map<String, Class<?>> map) throws SQLException {
    return vendor.getObject(index, map);
  }

  @Override
  public Ref getRef(int index) throws SQLException {
    return vendor.getRef(index);
  }

  @Override
  public Blob getBlob(int index) throws SQLException {
    return vendor.getBlob(index);
  }

  @Override
  public Clob getClob(int index) throws SQLException {
    return vendor.getClob(index);
  }

  @Override
  public Array getArray(int index) throws SQLException {
    return vendor.getArray(index);
  }

  @Override
  public Date getDate(int index, Calendar cal) throws SQLException {
    return vendor.getDate(index, cal);
  }

  @Override
  public Time getTime(int index, Calendar cal) throws SQLException {
    return vendor.getTime(index, cal);
  }

  @Override
  public Timestamp getTimestamp(int index, Calendar cal) throws SQLException {
    return vendor.getTimestamp(index, cal);
  }

  @Override
  public void registerOutParameter(int index, int sqlType, String typeName) throws SQLException {
    vendor.registerOutParameter(index, sqlType, typeName);
  }

  @Override
  public void registerOutParameter(String name, int sqlType) throws SQLException {
    vendor.registerOutParameter(name, sqlType);
  }

  @Override
  public void registerOutParameter(String name, int sqlType, int scale) throws SQLException {
    vendor.registerOutParameter(name, sqlType, scale);
  }

  @Override
  public void registerOutParameter(String name, int sqlType, String typeName) throws SQLException {
    vendor.registerOutParameter(name, sqlType, typeName);
  }

  @Override
  public URL getURL(int index) throws SQLException {
    return vendor.getURL(index);
  }

  @Override
  public void setURL(String name, URL val) throws SQLException {
    vendor.setURL(name, val);
  }

  @Override
  public void setNull(String name, int sqlType) throws SQLException {
    vendor.setNull(name, sqlType);
  }

  @Override
  public void setBoolean(String name, boolean x) throws SQLException {
    vendor.setBoolean(name, x);
  }

  @Override
  public void setByte(String name, byte x) throws SQLException {
    vendor.setByte(name, x);
  }

  @Override
  public void setShort(String name, short x) throws SQLException {
    vendor.setShort(name, x);
  }

  @Override
  public void setInt(String name, int x) throws SQLException {
    vendor.setInt(name, x);
  }

  @Override
  public void setLong(String name, long x) throws SQLException {
    vendor.setLong(name, x);
  }

  @Override
  public void setFloat(String name, float x) throws SQLException {
    vendor.setFloat(name, x);
  }

  @Override
  public void setDouble(String name, double x) throws SQLException {
    vendor.setDouble(name, x);
  }

  @Override
  public void setBigDecimal(String name, BigDecimal x) throws SQLException {
    vendor.setBigDecimal(name, x);
  }

  @Override
  public void setString(String name, String x) throws SQLException {
    vendor.setString(name, x);
  }

  @Override
  public void setBytes(String name, byte[] x) throws SQLException {
    vendor.setBytes(name, x);
  }

  @Override
  public void setDate(String name, Date x) throws SQLException {
    vendor.setDate(name, x);
  }

  @Override
  public void setTime(String name, Time x) throws SQLException {
    vendor.setTime(name, x);
  }

  @Override
  public void setTimestamp(String name, Timestamp x) throws SQLException {
    vendor.setTimestamp(name, x);
  }

  @Override
  public void setAsciiStream(String name, InputStream x, int length) throws SQLException {
    vendor.setAsciiStream(name, x, length);
  }

  @Override
  public void setBinaryStream(String name, InputStream x, int length) throws SQLException {
    vendor.setBinaryStream(name, x, length);
  }

  @Override
  public void setObject(String name, Object x, int targetSqlType, int scale) throws SQLException {
    vendor.setObject(name, x, targetSqlType, scale);
  }

  @Override
  public void setObject(String name, Object x, int targetSqlType) throws SQLException {
    vendor.setObject(name, x, targetSqlType);
  }

  @Override
  public void setObject(String name, Object x) throws SQLException {
    vendor.setObject(name, x);
  }

  @Override
  public void setCharacterStream(String name, Reader reader, int length) throws SQLException {
    vendor.setCharacterStream(name, reader, length);
  }

  @Override
  public void setDate(String name, Date x, Calendar cal) throws SQLException {
    vendor.setDate(name, x, cal);
  }

  @Override
  public void setTime(String name, Time x, Calendar cal) throws SQLException {
    vendor.setTime(name, x, cal);
  }

  @Override
  public void setTimestamp(String name, Timestamp x, Calendar cal) throws SQLException {
    vendor.setTimestamp(name, x, cal);
  }

  @Override
  public void setNull(String name, int sqlType, String typeName) throws SQLException {
    vendor.setNull(name, sqlType, typeName);
  }

  @Override
  public String getString(String name) throws SQLException {
    return vendor.getString(name);
  }

  @Override
  public boolean getBoolean(String name) throws SQLException {
    return vendor.getBoolean(name);
  }

  @Override
  public byte getByte(String name) throws SQLException {
    return vendor.getByte(name);
  }

  @Override
  public short getShort(String name) throws SQLException {
    return vendor.getShort(name);
  }

  @Override
  public int getInt(String name) throws SQLException {
    return vendor.getInt(name);
  }

  @Override
  public long getLong(String name) throws SQLException {
    return vendor.getLong(name);
  }

  @Override
  public float getFloat(String name) throws SQLException {
    return vendor.getFloat(name);
  }

  @Override
  public double getDouble(String name) throws SQLException {
    return vendor.getDouble(name);
  }

  @Override
  public byte[] getBytes(String name) throws SQLException {
    return vendor.getBytes(name);
  }

  @Override
  public Date getDate(String name) throws SQLException {
    return vendor.getDate(name);
  }

  @Override
  public Time getTime(String name) throws SQLException {
    return vendor.getTime(name);
  }

  @Override
  public Timestamp getTimestamp(String name) throws SQLException {
    return vendor.getTimestamp(name);
  }

  @Override
  public Object getObject(String name) throws SQLException {
    return vendor.getObject(name);
  }

  @Override
  public BigDecimal getBigDecimal(String name) throws SQLException {
    return vendor.getBigDecimal(name);
  }

  @Override
  public Object getObject(String name, Map<String, Class<?>> map) throws SQLException {
    return vendor.getObject(name, map);
  }

  @Override
  public Ref getRef(String name) throws SQLException {
    return vendor.getRef(name);
  }

  @Override
  public Blob getBlob(String name) throws SQLException {
    return vendor.getBlob(name);
  }

  @Override
  public Clob getClob(String name) throws SQLException {
    return vendor.getClob(name);
  }

  @Override
  public Array getArray(String name) throws SQLException {
    return vendor.getArray(name);
  }

  @Override
  public Date getDate(String name, Calendar cal) throws SQLException {
    return vendor.getDate(name, cal);
  }

  @Override
  public Time getTime(String name, Calendar cal) throws SQLException {
    return vendor.getTime(name, cal);
  }

  @Override
  public Timestamp getTimestamp(String name, Calendar cal) throws SQLException {
    return vendor.getTimestamp(name, cal);
  }

  @Override
  public URL getURL(String name) throws SQLException {
    return vendor.getURL(name);
  }

  @Override
  public RowId getRowId(int index) throws SQLException {
    return vendor.getRowId(index);
  }

  @Override
  public RowId getRowId(String name) throws SQLException {
    return vendor.getRowId(name);
  }

  @Override
  public void setRowId(String name, RowId x) throws SQLException {
    vendor.setRowId(name, x);
  }

  @Override
  public void setNString(String name, String value) throws SQLException {
    vendor.setNString(name, value);
  }

  @Override
  public void setNCharacterStream(String name, Reader value, long length) throws SQLException {
    vendor.setNCharacterStream(name, value, length);
  }

  @Override
  public void setNClob(String name, NClob value) throws SQLException {
    vendor.setNClob(name, value);
  }

  @Override
  public void setClob(String name, Reader reader, long length) throws SQLException {
    vendor.setClob(name, reader, length);
  }

  @Override
  public void setBlob(String name, InputStream inputStream, long length) throws SQLException {
    vendor.setBlob(name, inputStream, length);
  }

  @Override
  public void setNClob(String name, Reader reader, long length) throws SQLException {
    vendor.setNClob(name, reader, length);
  }

  @Override
  public NClob getNClob(int index) throws SQLException {
    return vendor.getNClob(index);
  }

  @Override
  public NClob getNClob(String name) throws SQLException {
    return vendor.getNClob(name);
  }

  @Override
  public void setSQLXML(String name, SQLXML xmlObject) throws SQLException {
    vendor.setSQLXML(name, xmlObject);
  }

  @Override
  public SQLXML getSQLXML(int index) throws SQLException {
    return vendor.getSQLXML(index);
  }

  @Override
  public SQLXML getSQLXML(String name) throws SQLException {
    return vendor.getSQLXML(name);
  }

  @Override
  public String getNString(int index) throws SQLException {
    return vendor.getNString(index);
  }

  @Override
  public String getNString(String name) throws SQLException {
    return vendor.getNString(name);
  }

  @Override
  public Reader getNCharacterStream(int index) throws SQLException {
    return vendor.getNCharacterStream(index);
  }

  @Override
  public Reader getNCharacterStream(String name) throws SQLException {
    return vendor.getNCharacterStream(name);
  }

  @Override
  public Reader getCharacterStream(int index) throws SQLException {
    return vendor.getCharacterStream(index);
  }

  @Override
  public Reader getCharacterStream(String name) throws SQLException {
    return vendor.getCharacterStream(name);
  }

  @Override
  public void setBlob(String name, Blob x) throws SQLException {
    vendor.setBlob(name, x);
  }

  @Override
  public void setClob(String name, Clob x) throws SQLException {
    vendor.setClob(name, x);
  }

  @Override
  public void setAsciiStream(String name, InputStream x, long length) throws SQLException {
    vendor.setAsciiStream(name, x, length);
  }

  @Override
  public void setBinaryStream(String name, InputStream x, long length) throws SQLException {
    vendor.setBinaryStream(name, x, length);
  }

  @Override
  public void setCharacterStream(String name, Reader reader, long length) throws SQLException {
    vendor.setCharacterStream(name, reader, length);
  }

  @Override
  public void setAsciiStream(String name, InputStream x) throws SQLException {
    vendor.setAsciiStream(name, x);
  }

  @Override
  public void setBinaryStream(String name, InputStream x) throws SQLException {
    vendor.setBinaryStream(name, x);
  }

  @Override
  public void setCharacterStream(String name, Reader reader) throws SQLException {
    vendor.setCharacterStream(name, reader);
  }

  @Override
  public void setNCharacterStream(String name, Reader value) throws SQLException {
    vendor.setNCharacterStream(name, value);
  }

  @Override
  public void setClob(String name, Reader reader) throws SQLException {
    vendor.setClob(name, reader);
  }

  @Override
  public void setBlob(String name, InputStream inputStream) throws SQLException {
    vendor.setBlob(name, inputStream);
  }

  @Override
  public void setNClob(String name, Reader reader) throws SQLException {
    vendor.setNClob(name, reader);
  }

  @Override
  public <T> T getObject(int index, Class<T> type) throws SQLException {
    return vendor.getObject(index, type);
  }

  @Override
  public <T> T getObject(String name, Class<T> type) throws SQLException {
    return vendor.getObject(name, type);
  }

  @Override
  public void setObject(String name, Object x, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.setObject(name, x, targetSqlType, scaleOrLength);
  }

  @Override
  public void setObject(String name, Object x, SQLType targetSqlType) throws SQLException {
    vendor.setObject(name, x, targetSqlType);
  }

  @Override
  public void registerOutParameter(int index, SQLType sqlType) throws SQLException {
    vendor.registerOutParameter(index, sqlType);
  }

  @Override
  public void registerOutParameter(int index, SQLType sqlType, int scale) throws SQLException {
    vendor.registerOutParameter(index, sqlType, scale);
  }

  @Override
  public void registerOutParameter(int index, SQLType sqlType, String typeName)
      throws SQLException {
    vendor.registerOutParameter(index, sqlType, typeName);
  }

  @Override
  public void registerOutParameter(String name, SQLType sqlType) throws SQLException {
    vendor.registerOutParameter(name, sqlType);
  }

  @Override
  public void registerOutParameter(String name, SQLType sqlType, int scale) throws SQLException {
    vendor.registerOutParameter(name, sqlType, scale);
  }

  @Override
  public void registerOutParameter(String name, SQLType sqlType, String typeName)
      throws SQLException {
    vendor.registerOutParameter(name, sqlType, typeName);
  }
}
