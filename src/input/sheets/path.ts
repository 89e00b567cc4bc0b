const SPREADSHEET = /^(.+\.(?:csv|tsv|txt|xlsx|xlsm|xls|ods))(?:#(.+))?$/i;

/** Splits `san.xlsx#Flows` into the file and the sheet. Undefined if it names no spreadsheet. */
export function splitSheetPath(text: string): { file: string; sheet?: string } | undefined {
  const match = SPREADSHEET.exec(text);
  return match ? { file: match[1], sheet: match[2] } : undefined;
}
