package io.connex.jdbc.forward;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;

/** The vendor's rows, leading back to Connex's statement. */
@NullUnmarked
public class ResultSetWrapper extends VendorWrapper<ResultSet> implements ResultSet {
  private final Statement statement;

  public ResultSetWrapper(Statement statement, ResultSet vendor) {
    super(vendor);
    this.statement = statement;
  }

  @Override
  public boolean next() throws SQLException {
    return vendor.next();
  }

  @Override
  public void close() throws SQLException {
    vendor.close();
  }

  @Override
  public boolean wasNull() throws SQLException {
    return vendor.wasNull();
  }

  @Override
  public String getString(int column) throws SQLException {
    return vendor.getString(column);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return vendor.getBoolean(column);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return vendor.getByte(column);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return vendor.getShort(column);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return vendor.getInt(column);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return vendor.getLong(column);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    return vendor.getFloat(column);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    return vendor.getDouble(column);
  }

  @Deprecated
  @Override
  public BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    return vendor.getBigDecimal(column, scale);
  }

  @Override
  public byte[] getBytes(int column) throws SQLException {
    return vendor.getBytes(column);
  }

  @Override
  public Date getDate(int column) throws SQLException {
    return vendor.getDate(column);
  }

  @Override
  public Time getTime(int column) throws SQLException {
    return vendor.getTime(column);
  }

  @Override
  public Timestamp getTimestamp(int column) throws SQLException {
    return vendor.getTimestamp(column);
  }

  @Override
  public InputStream getAsciiStream(int column) throws SQLException {
    return vendor.getAsciiStream(column);
  }

  @Deprecated
  @Override
  public InputStream getUnicodeStream(int column) throws SQLException {
    return vendor.getUnicodeStream(column);
  }

  @Override
  public InputStream getBinaryStream(int column) throws SQLException {
    return vendor.getBinaryStream(column);
  }

  @Override
  public String getString(String label) throws SQLException {
    return vendor.getString(label);
  }

  @Override
  public boolean getBoolean(String label) throws SQLException {
    return vendor.getBoolean(label);
  }

  @Override
  public byte getByte(String label) throws SQLException {
    return vendor.getByte(label);
  }

  @Override
  public short getShort(String label) throws SQLException {
    return vendor.getShort(label);
  }

  @Override
  public int getInt(String label) throws SQLException {
    return vendor.getInt(label);
  }

  @Override
  public long getLong(String label) throws SQLException {
    return vendor.getLong(label);
  }

  @Override
  public float getFloat(String label) throws SQLException {
    return vendor.getFloat(label);
  }

  @Override
  public double getDouble(String label) throws SQLException {
    return vendor.getDouble(label);
  }

  @Deprecated
  @Override
  public BigDecimal getBigDecimal(String label, int scale) throws SQLException {
    return vendor.getBigDecimal(label, scale);
  }

  @Override
  public byte[] getBytes(String label) throws SQLException {
    return vendor.getBytes(label);
  }

  @Override
  public Date getDate(String label) throws SQLException {
    return vendor.getDate(label);
  }

  @Override
  public Time getTime(String label) throws SQLException {
    return vendor.getTime(label);
  }

  @Override
  public Timestamp getTimestamp(String label) throws SQLException {
    return vendor.getTimestamp(label);
  }

  @Override
  public InputStream getAsciiStream(String label) throws SQLException {
    return vendor.getAsciiStream(label);
  }

  @Deprecated
  @Override
  public InputStream getUnicodeStream(String label) throws SQLException {
    return vendor.getUnicodeStream(label);
  }

  @Override
  public InputStream getBinaryStream(String label) throws SQLException {
    return vendor.getBinaryStream(label);
  }

  @Override
  public SQLWarning getWarnings() throws SQLException {
    return vendor.getWarnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    vendor.clearWarnings();
  }

  @Override
  public String getCursorName() throws SQLException {
    return vendor.getCursorName();
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    return vendor.getMetaData();
  }

  @Override
  public Object getObject(int column) throws SQLException {
    return vendor.getObject(column);
  }

  @Override
  public Object getObject(String label) throws SQLException {
    return vendor.getObject(label);
  }

  @Override
  public int findColumn(String label) throws SQLException {
    return vendor.findColumn(label);
  }

  @Override
  public Reader getCharacterStream(int column) throws SQLException {
    return vendor.getCharacterStream(column);
  }

  @Override
  public Reader getCharacterStream(String label) throws SQLException {
    return vendor.getCharacterStream(label);
  }

  @Override
  public BigDecimal getBigDecimal(int column) throws SQLException {
    return vendor.getBigDecimal(column);
  }

  @Override
  public BigDecimal getBigDecimal(String label) throws SQLException {
    return vendor.getBigDecimal(label);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return vendor.isBeforeFirst();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return vendor.isAfterLast();
  }

  @Override
  public boolean isFirst() throws SQLException {
    return vendor.isFirst();
  }

  @Override
  public boolean isLast() throws SQLException {
    return vendor.isLast();
  }

  @Override
  public void beforeFirst() throws SQLException {
    vendor.beforeFirst();
  }

  @Override
  public void afterLast() throws SQLException {
    vendor.afterLast();
  }

  @Override
  public boolean first() throws SQLException {
    return vendor.first();
  }

  @Override
  public boolean last() throws SQLException {
    return vendor.last();
  }

  @Override
  public int getRow() throws SQLException {
    return vendor.getRow();
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    return vendor.absolute(row);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    return vendor.relative(rows);
  }

  @Override
  public boolean previous() throws SQLException {
    return vendor.previous();
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    vendor.setFetchDirection(direction);
  }

  @Override
  public int getFetchDirection() throws SQLException {
    return vendor.getFetchDirection();
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    vendor.setFetchSize(rows);
  }

  @Override
  public int getFetchSize() throws SQLException {
    return vendor.getFetchSize();
  }

  @Override
  public int getType() throws SQLException {
    return vendor.getType();
  }

  @Override
  public int getConcurrency() throws SQLException {
    return vendor.getConcurrency();
  }

  @Override
  public boolean rowUpdated() throws SQLException {
    return vendor.rowUpdated();
  }

  @Override
  public boolean rowInserted() throws SQLException {
    return vendor.rowInserted();
  }

  @Override
  public boolean rowDeleted() throws SQLException {
    return vendor.rowDeleted();
  }

  @Override
  public void updateNull(int column) throws SQLException {
    vendor.updateNull(column);
  }

  @Override
  public void updateBoolean(int column, boolean x) throws SQLException {
    vendor.updateBoolean(column, x);
  }

  @Override
  public void updateByte(int column, byte x) throws SQLException {
    vendor.updateByte(column, x);
  }

  @Override
  public void updateShort(int column, short x) throws SQLException {
    vendor.updateShort(column, x);
  }

  @Override
  public void updateInt(int column, int x) throws SQLException {
    vendor.updateInt(column, x);
  }

  @Override
  public void updateLong(int column, long x) throws SQLException {
    vendor.updateLong(column, x);
  }

  @Override
  public void updateFloat(int column, float x) throws SQLException {
    vendor.updateFloat(column, x);
  }

  @Override
  public void updateDouble(int column, double x) throws SQLException {
    vendor.updateDouble(column, x);
  }

  @Override
  public void updateBigDecimal(int column, BigDecimal x) throws SQLException {
    vendor.updateBigDecimal(column, x);
  }

  @Override
  public void updateString(int column, String x) throws SQLException {
    vendor.updateString(column, x);
  }

  @Override
  public void updateBytes(int column, byte[] x) throws SQLException {
    vendor.updateBytes(column, x);
  }

  @Override
  public void updateDate(int column, Date x) throws SQLException {
    vendor.updateDate(column, x);
  }

  @Override
  public void updateTime(int column, Time x) throws SQLException {
    vendor.updateTime(column, x);
  }

  @Override
  public void updateTimestamp(int column, Timestamp x) throws SQLException {
    vendor.updateTimestamp(column, x);
  }

  @Override
  public void updateAsciiStream(int column, InputStream x, int length) throws SQLException {
    vendor.updateAsciiStream(column, x, length);
  }

  @Override
  public void updateBinaryStream(int column, InputStream x, int length) throws SQLException {
    vendor.updateBinaryStream(column, x, length);
  }

  @Override
  public void updateCharacterStream(int column, Reader x, int length) throws SQLException {
    vendor.updateCharacterStream(column, x, length);
  }

  @Override
  public void updateObject(int column, Object x, int scaleOrLength) throws SQLException {
    vendor.updateObject(column, x, scaleOrLength);
  }

  @Override
  public void updateObject(int column, Object x) throws SQLException {
    vendor.updateObject(column, x);
  }

  @Override
  public void updateNull(String label) throws SQLException {
    vendor.updateNull(label);
  }

  @Override
  public void updateBoolean(String label, boolean x) throws SQLException {
    vendor.updateBoolean(label, x);
  }

  @Override
  public void updateByte(String label, byte x) throws SQLException {
    vendor.updateByte(label, x);
  }

  @Override
  public void updateShort(String label, short x) throws SQLException {
    vendor.updateShort(label, x);
  }

  @Override
  public void updateInt(String label, int x) throws SQLException {
    vendor.updateInt(label, x);
  }

  @Override
  public void updateLong(String label, long x) throws SQLException {
    vendor.updateLong(label, x);
  }

  @Override
  public void updateFloat(String label, float x) throws SQLException {
    vendor.updateFloat(label, x);
  }

  @Override
  public void updateDouble(String label, double x) throws SQLException {
    vendor.updateDouble(label, x);
  }

  @Override
  public void updateBigDecimal(String label, BigDecimal x) throws SQLException {
    vendor.updateBigDecimal(label, x);
  }

  @Override
  public void updateString(String label, String x) throws SQLException {
    vendor.updateString(label, x);
  }

  @Override
  public void updateBytes(String label, byte[] x) throws SQLException {
    vendor.updateBytes(label, x);
  }

  @Override
  public void updateDate(String label, Date x) throws SQLException {
    vendor.updateDate(label, x);
  }

  @Override
  public void updateTime(String label, Time x) throws SQLException {
    vendor.updateTime(label, x);
  }

  @Override
  public void updateTimestamp(String label, Timestamp x) throws SQLException {
    vendor.updateTimestamp(label, x);
  }

  @Override
  public void updateAsciiStream(String label, InputStream x, int length) throws SQLException {
    vendor.updateAsciiStream(label, x, length);
  }

  @Override
  public void updateBinaryStream(String label, InputStream x, int length) throws SQLException {
    vendor.updateBinaryStream(label, x, length);
  }

  @Override
  public void updateCharacterStream(String label, Reader reader, int length) throws SQLException {
    vendor.updateCharacterStream(label, reader, length);
  }

  @Override
  public void updateObject(String label, Object x, int scaleOrLength) throws SQLException {
    vendor.updateObject(label, x, scaleOrLength);
  }

  @Override
  public void updateObject(String label, Object x) throws SQLException {
    vendor.updateObject(label, x);
  }

  @Override
  public void insertRow() throws SQLException {
    vendor.insertRow();
  }

  @Override
  public void updateRow() throws SQLException {
    vendor.updateRow();
  }

  @Override
  public void deleteRow() throws SQLException {
    vendor.deleteRow();
  }

  @Override
  public void refreshRow() throws SQLException {
    vendor.refreshRow();
  }

  @Override
  public void cancelRowUpdates() throws SQLException {
    vendor.cancelRowUpdates();
  }

  @Override
  public void moveToInsertRow() throws SQLException {
    vendor.moveToInsertRow();
  }

  @Override
  public void moveToCurrentRow() throws SQLException {
    vendor.moveToCurrentRow();
  }

  @Override
  public Statement getStatement() throws SQLException {
    // The vendor decides whether a closed result may still be asked.
    vendor.getStatement();
    return statement;
  }

  @Override
  public Object getObject(int column, Map<String, Class<?>> map) throws SQLException {
    return vendor.getObject(column, map);
  }

  @Override
  public Ref getRef(int column) throws SQLException {
    return vendor.getRef(column);
  }

  @Override
  public Blob getBlob(int column) throws SQLException {
    return vendor.getBlob(column);
  }

  @Override
  public Clob getClob(int column) throws SQLException {
    return vendor.getClob(column);
  }

  @Override
  public Array getArray(int column) throws SQLException {
    return vendor.getArray(column);
  }

  @Override
  public Object getObject(String label, Map<String, Class<?>> map) throws SQLException {
    return vendor.getObject(label, map);
  }

  @Override
  public Ref getRef(String label) throws SQLException {
    return vendor.getRef(label);
  }

  @Override
  public Blob getBlob(String label) throws SQLException {
    return vendor.getBlob(label);
  }

  @Override
  public Clob getClob(String label) throws SQLException {
    return vendor.getClob(label);
  }

  @Override
  public Array getArray(String label) throws SQLException {
    return vendor.getArray(label);
  }

  @Override
  public Date getDate(int column, Calendar cal) throws SQLException {
    return vendor.getDate(column, cal);
  }

  @Override
  public Date getDate(String label, Calendar cal) throws SQLException {
    return vendor.getDate(label, cal);
  }

  @Override
  public Time getTime(int column, Calendar cal) throws SQLException {
    return vendor.getTime(column, cal);
  }

  @Override
  public Time getTime(String label, Calendar cal) throws SQLException {
    return vendor.getTime(label, cal);
  }

  @Override
  public Timestamp getTimestamp(int column, Calendar cal) throws SQLException {
    return vendor.getTimestamp(column, cal);
  }

  @Override
  public Timestamp getTimestamp(String label, Calendar cal) throws SQLException {
    return vendor.getTimestamp(label, cal);
  }

  @Override
  public URL getURL(int column) throws SQLException {
    return vendor.getURL(column);
  }

  @Override
  public URL getURL(String label) throws SQLException {
    return vendor.getURL(label);
  }

  @Override
  public void updateRef(int column, Ref x) throws SQLException {
    vendor.updateRef(column, x);
  }

  @Override
  public void updateRef(String label, Ref x) throws SQLException {
    vendor.updateRef(label, x);
  }

  @Override
  public void updateBlob(int column, Blob x) throws SQLException {
    vendor.updateBlob(column, x);
  }

  @Override
  public void updateBlob(String label, Blob x) throws SQLException {
    vendor.updateBlob(label, x);
  }

  @Override
  public void updateClob(int column, Clob x) throws SQLException {
    vendor.updateClob(column, x);
  }

  @Override
  public void updateClob(String label, Clob x) throws SQLException {
    vendor.updateClob(label, x);
  }

  @Override
  public void updateArray(int column, Array x) throws SQLException {
    vendor.updateArray(column, x);
  }

  @Override
  public void updateArray(String label, Array x) throws SQLException {
    vendor.updateArray(label, x);
  }

  @Override
  public RowId getRowId(int column) throws SQLException {
    return vendor.getRowId(column);
  }

  @Override
  public RowId getRowId(String label) throws SQLException {
    return vendor.getRowId(label);
  }

  @Override
  public void updateRowId(int column, RowId x) throws SQLException {
    vendor.updateRowId(column, x);
  }

  @Override
  public void updateRowId(String label, RowId x) throws SQLException {
    vendor.updateRowId(label, x);
  }

  @Override
  public int getHoldability() throws SQLException {
    return vendor.getHoldability();
  }

  @Override
  public boolean isClosed() throws SQLException {
    return vendor.isClosed();
  }

  @Override
  public void updateNString(int column, String nString) throws SQLException {
    vendor.updateNString(column, nString);
  }

  @Override
  public void updateNString(String label, String nString) throws SQLException {
    vendor.updateNString(label, nString);
  }

  @Override
  public void updateNClob(int column, NClob nClob) throws SQLException {
    vendor.updateNClob(column, nClob);
  }

  @Override
  public void updateNClob(String label, NClob nClob) throws SQLException {
    vendor.updateNClob(label, nClob);
  }

  @Override
  public NClob getNClob(int column) throws SQLException {
    return vendor.getNClob(column);
  }

  @Override
  public NClob getNClob(String label) throws SQLException {
    return vendor.getNClob(label);
  }

  @Override
  public SQLXML getSQLXML(int column) throws SQLException {
    return vendor.getSQLXML(column);
  }

  @Override
  public SQLXML getSQLXML(String label) throws SQLException {
    return vendor.getSQLXML(label);
  }

  @Override
  public void updateSQLXML(int column, SQLXML xmlObject) throws SQLException {
    vendor.updateSQLXML(column, xmlObject);
  }

  @Override
  public void updateSQLXML(String label, SQLXML xmlObject) throws SQLException {
    vendor.updateSQLXML(label, xmlObject);
  }

  @Override
  public String getNString(int column) throws SQLException {
    return vendor.getNString(column);
  }

  @Override
  public String getNString(String label) throws SQLException {
    return vendor.getNString(label);
  }

  @Override
  public Reader getNCharacterStream(int column) throws SQLException {
    return vendor.getNCharacterStream(column);
  }

  @Override
  public Reader getNCharacterStream(String label) throws SQLException {
    return vendor.getNCharacterStream(label);
  }

  @Override
  public void updateNCharacterStream(int column, Reader x, long length) throws SQLException {
    vendor.updateNCharacterStream(column, x, length);
  }

  @Override
  public void updateNCharacterStream(String label, Reader reader, long length) throws SQLException {
    vendor.updateNCharacterStream(label, reader, length);
  }

  @Override
  public void updateAsciiStream(int column, InputStream x, long length) throws SQLException {
    vendor.updateAsciiStream(column, x, length);
  }

  @Override
  public void updateBinaryStream(int column, InputStream x, long length) throws SQLException {
    vendor.updateBinaryStream(column, x, length);
  }

  @Override
  public void updateCharacterStream(int column, Reader x, long length) throws SQLException {
    vendor.updateCharacterStream(column, x, length);
  }

  @Override
  public void updateAsciiStream(String label, InputStream x, long length) throws SQLException {
    vendor.updateAsciiStream(label, x, length);
  }

  @Override
  public void updateBinaryStream(String label, InputStream x, long length) throws SQLException {
    vendor.updateBinaryStream(label, x, length);
  }

  @Override
  public void updateCharacterStream(String label, Reader reader, long length) throws SQLException {
    vendor.updateCharacterStream(label, reader, length);
  }

  @Override
  public void updateBlob(int column, InputStream inputStream, long length) throws SQLException {
    vendor.updateBlob(column, inputStream, length);
  }

  @Override
  public void updateBlob(String label, InputStream inputStream, long length) throws SQLException {
    vendor.updateBlob(label, inputStream, length);
  }

  @Override
  public void updateClob(int column, Reader reader, long length) throws SQLException {
    vendor.updateClob(column, reader, length);
  }

  @Override
  public void updateClob(String label, Reader reader, long length) throws SQLException {
    vendor.updateClob(label, reader, length);
  }

  @Override
  public void updateNClob(int column, Reader reader, long length) throws SQLException {
    vendor.updateNClob(column, reader, length);
  }

  @Override
  public void updateNClob(String label, Reader reader, long length) throws SQLException {
    vendor.updateNClob(label, reader, length);
  }

  @Override
  public void updateNCharacterStream(int column, Reader x) throws SQLException {
    vendor.updateNCharacterStream(column, x);
  }

  @Override
  public void updateNCharacterStream(String label, Reader reader) throws SQLException {
    vendor.updateNCharacterStream(label, reader);
  }

  @Override
  public void updateAsciiStream(int column, InputStream x) throws SQLException {
    vendor.updateAsciiStream(column, x);
  }

  @Override
  public void updateBinaryStream(int column, InputStream x) throws SQLException {
    vendor.updateBinaryStream(column, x);
  }

  @Override
  public void updateCharacterStream(int column, Reader x) throws SQLException {
    vendor.updateCharacterStream(column, x);
  }

  @Override
  public void updateAsciiStream(String label, InputStream x) throws SQLException {
    vendor.updateAsciiStream(label, x);
  }

  @Override
  public void updateBinaryStream(String label, InputStream x) throws SQLException {
    vendor.updateBinaryStream(label, x);
  }

  @Override
  public void updateCharacterStream(String label, Reader reader) throws SQLException {
    vendor.updateCharacterStream(label, reader);
  }

  @Override
  public void updateBlob(int column, InputStream inputStream) throws SQLException {
    vendor.updateBlob(column, inputStream);
  }

  @Override
  public void updateBlob(String label, InputStream inputStream) throws SQLException {
    vendor.updateBlob(label, inputStream);
  }

  @Override
  public void updateClob(int column, Reader reader) throws SQLException {
    vendor.updateClob(column, reader);
  }

  @Override
  public void updateClob(String label, Reader reader) throws SQLException {
    vendor.updateClob(label, reader);
  }

  @Override
  public void updateNClob(int column, Reader reader) throws SQLException {
    vendor.updateNClob(column, reader);
  }

  @Override
  public void updateNClob(String label, Reader reader) throws SQLException {
    vendor.updateNClob(label, reader);
  }

  @Override
  public <T> T getObject(int column, Class<T> type) throws SQLException {
    return vendor.getObject(column, type);
  }

  @Override
  public <T> T getObject(String label, Class<T> type) throws SQLException {
    return vendor.getObject(label, type);
  }

  @Override
  public void updateObject(int column, Object x, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.updateObject(column, x, targetSqlType, scaleOrLength);
  }

  @Override
  public void updateObject(String label, Object x, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    vendor.updateObject(label, x, targetSqlType, scaleOrLength);
  }

  @Override
  public void updateObject(int column, Object x, SQLType targetSqlType) throws SQLException {
    vendor.updateObject(column, x, targetSqlType);
  }

  @Override
  public void updateObject(String label, Object x, SQLType targetSqlType) throws SQLException {
    vendor.updateObject(label, x, targetSqlType);
  }
}
