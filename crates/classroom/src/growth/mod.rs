//! The paper's complexity theorems, as plots of counted steps against size.
