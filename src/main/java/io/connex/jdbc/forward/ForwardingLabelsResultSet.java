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
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;

/** Forwards each getter that takes a label to the one that takes its {@link #findColumn}. */
@NullUnmarked
public abstract class ForwardingLabelsResultSet extends ResultSetWrapper {
  public ForwardingLabelsResultSet(Statement statement, ResultSet vendor) {
    super(statement, vendor);
  }

  @Override
  public String getString(String label) throws SQLException {
    return vendor.getString(findColumn(label));
  }

  @Override
  public boolean getBoolean(String label) throws SQLException {
    return vendor.getBoolean(findColumn(label));
  }

  @Override
  public byte getByte(String label) throws SQLException {
    return vendor.getByte(findColumn(label));
  }

  @Override
  public short getShort(String label) throws SQLException {
    return vendor.getShort(findColumn(label));
  }

  @Override
  public int getInt(String label) throws SQLException {
    return vendor.getInt(findColumn(label));
  }

  @Override
  public long getLong(String label) throws SQLException {
    return vendor.getLong(findColumn(label));
  }

  @Override
  public float getFloat(String label) throws SQLException {
    return vendor.getFloat(findColumn(label));
  }

  @Override
  public double getDouble(String label) throws SQLException {
    return vendor.getDouble(findColumn(label));
  }

  @Deprecated
  @Override
  public BigDecimal getBigDecimal(String label, int scale) throws SQLException {
    return vendor.getBigDecimal(findColumn(label), scale);
  }

  @Override
  public byte[] getBytes(String label) throws SQLException {
    return vendor.getBytes(findColumn(label));
  }

  @Override
  public Date getDate(String label) throws SQLException {
    return vendor.getDate(findColumn(label));
  }

  @Override
  public Time getTime(String label) throws SQLException {
    return vendor.getTime(findColumn(label));
  }

  @Override
  public Timestamp getTimestamp(String label) throws SQLException {
    return vendor.getTimestamp(findColumn(label));
  }

  @Override
  public InputStream getAsciiStream(String label) throws SQLException {
    return vendor.getAsciiStream(findColumn(label));
  }

  @Deprecated
  @Override
  public InputStream getUnicodeStream(String label) throws SQLException {
    return vendor.getUnicodeStream(findColumn(label));
  }

  @Override
  public InputStream getBinaryStream(String label) throws SQLException {
    return vendor.getBinaryStream(findColumn(label));
  }

  @Override
  public Object getObject(String label) throws SQLException {
    return vendor.getObject(findColumn(label));
  }

  @Override
  public Reader getCharacterStream(String label) throws SQLException {
    return vendor.getCharacterStream(findColumn(label));
  }

  @Override
  public BigDecimal getBigDecimal(String label) throws SQLException {
    return vendor.getBigDecimal(findColumn(label));
  }

  @Override
  public Object getObject(String label, Map<String, Class<?>> map) throws SQLException {
    return vendor.getObject(findColumn(label), map);
  }

  @Override
  public Ref getRef(String label) throws SQLException {
    return vendor.getRef(findColumn(label));
  }

  @Override
  public Blob getBlob(String label) throws SQLException {
    return vendor.getBlob(findColumn(label));
  }

  @Override
  public Clob getClob(String label) throws SQLException {
    return vendor.getClob(findColumn(label));
  }

  @Override
  public Array getArray(String label) throws SQLException {
    return vendor.getArray(findColumn(label));
  }

  @Override
  public Date getDate(String label, Calendar cal) throws SQLException {
    return vendor.getDate(findColumn(label), cal);
  }

  @Override
  public Time getTime(String label, Calendar cal) throws SQLException {
    return vendor.getTime(findColumn(label), cal);
  }

  @Override
  public Timestamp getTimestamp(String label, Calendar cal) throws SQLException {
    return vendor.getTimestamp(findColumn(label), cal);
  }

  @Override
  public URL getURL(String label) throws SQLException {
    return vendor.getURL(findColumn(label));
  }

  @Override
  public RowId getRowId(String label) throws SQLException {
    return vendor.getRowId(findColumn(label));
  }

  @Override
  public NClob getNClob(String label) throws SQLException {
    return vendor.getNClob(findColumn(label));
  }

  @Override
  public SQLXML getSQLXML(String label) throws SQLException {
    return vendor.getSQLXML(findColumn(label));
  }

  @Override
  public String getNString(String label) throws SQLException {
    return vendor.getNString(findColumn(label));
  }

  @Override
  public Reader getNCharacterStream(String label) throws SQLException {
    return vendor.getNCharacterStream(findColumn(label));
  }

  @Override
  public <T> T getObject(String label, Class<T> type) throws SQLException {
    return vendor.getObject(findColumn(label), type);
  }
}
