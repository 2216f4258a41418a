"""What words and letters share: moses.ini, phrase extraction and n-gram models."""
