/** Internal. Failures and threading shared by everything that reads or writes files. */
package org.epitome.io;
